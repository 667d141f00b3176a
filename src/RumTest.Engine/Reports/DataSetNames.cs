using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>Names the data set of each result in a report, so that two different ones never share a name.</summary>
internal static class DataSetNames
{
    /// <summary>What can tell data sets of the same goods apart.</summary>
    private static readonly Func<KsTestResult, string?>[] Traits =
    [
        result => result.Source,
        result => result.Model,
        result => result.Description.Asked.Types?.ListHash is { } hash ? $"list {hash[..6]}" : null,
        result => result.Estimator,
        result => result.Degree is int degree ? $"degree {degree}" : null,
        result => result.Quantile is double quantile ? FormattableString.Invariant($"quantile {quantile}") : null,
        result => $"weighting {result.Weighting}",
        result => result is BootstrapResult run ? $"resampling {run.Resampling}" : null,
        result => result is BootstrapResult { TauRule: string rule } ? $"tau rule {rule}" : null,
    ];

    public static Dictionary<KsTestResult, string> Of(IReadOnlyList<KsTestResult> results)
    {
        Func<KsTestResult, string?>[] differing = Array.FindAll(Traits, Differs);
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

        bool Differs(Func<KsTestResult, string?> trait) =>
            results.Select(trait).OfType<string>().Distinct().Count() > 1;

        string PlainName(KsTestResult result)
        {
            string goods = result.Fit.Model.NameDataSet(result.Description);

            // A group without periods is a row of its table. One with periods has a table of its own.
            string name = result is { FirstPeriod: not null, Group: { } group } ? $"Group {group}: {goods}" : goods;
            return string.Join(", ", differing.Select(trait => trait(result)).OfType<string>().Prepend(name));
        }
    }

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
