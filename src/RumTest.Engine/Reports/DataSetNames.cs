namespace RumTest.Reports;

/// <summary>Names the data set of each result in a report, so that two different ones never share a name.</summary>
internal static class DataSetNames
{
    public static Dictionary<KsTestResult, string> Of(IReadOnlyList<KsTestResult> results)
    {
        bool sourcesDiffer = results.Select(result => result.Source).OfType<string>().Distinct().Count() > 1;
        Dictionary<KsTestResult, string> names = [];
        foreach (IGrouping<string, KsTestResult> namesakes in results.GroupBy(PlainName))
        {
            List<Namesake> sets = Separate(namesakes);
            for (int i = 0; i < sets.Count; i++)
            {
                string name = sets.Count == 1 ? namesakes.Key : $"{namesakes.Key}, data set {i + 1} of {sets.Count}";
                sets[i].Results.ForEach(result => names[result] = name);
            }
        }

        return names;

        string PlainName(KsTestResult result)
        {
            string goods = result.Fit.Domain.Words.NameDataSet(result.Description);

            // A group without periods is a row of its table. One with periods has a table of its own.
            string name = result is { FirstPeriod: not null, Group: { } group }
                ? $"{OfGroup(result, group)}: {goods}"
                : goods;
            return sourcesDiffer && result.Source is { } source ? $"{name}, {source}" : name;
        }
    }

    public static string OfGroup(KsTestResult result, string group) =>
        result.GroupColumn is { } column ? $"{column} = {group}" : $"Group {group}";

    /// <summary>The data sets among results of one name, in the order in which they came.</summary>
    private static List<Namesake> Separate(IEnumerable<KsTestResult> results)
    {
        List<Namesake> sets = [];
        foreach (KsTestResult result in results)
        {
            Namesake? set = sets.FindLast(known => known.CouldHold(result));
            if (set is null)
            {
                set = new Namesake();
                sets.Add(set);
            }

            set.Add(result);
        }

        return sets;
    }

    /// <summary>One of the data sets that share a name.</summary>
    private sealed class Namesake
    {
        private readonly Dictionary<string, string> _hashOfWindow = [];
        private string? _id;

        public List<KsTestResult> Results { get; } = [];

        /// <summary>A result without an id is still told apart when it has other data for the same window.</summary>
        public bool CouldHold(KsTestResult result)
        {
            string? id = result.Description.DataSetId;
            bool otherId = id is not null && _id is not null && id != _id;
            return !otherId && _hashOfWindow.GetValueOrDefault(result.Window, result.DataHash) == result.DataHash;
        }

        public void Add(KsTestResult result)
        {
            _id ??= result.Description.DataSetId;
            _hashOfWindow[result.Window] = result.DataHash;
            Results.Add(result);
        }
    }
}
