namespace RumTest.Reports;

/// <summary>Chooses the pictures for whatever users hold.</summary>
internal static class Gallery
{
    private const int MostDataSets = 12;

    public static bool Takes(object input) => input is IAnswer || DomainCatalogue.Inputs.Contains(input.GetType());

    /// <summary>Data get a picture each, one test its own pictures, and several tests a comparison.</summary>
    public static List<Picture> Of(IReadOnlyList<object> inputs, double level, RunContext context)
    {
        object[] data = [.. inputs.Where(input => DomainCatalogue.Inputs.Contains(input.GetType()))];
        if (data.Length > MostDataSets)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPictures",
                $"-InputObject has {data.Length} data sets or patch sets, and a sheet holds {MostDataSets}. "
                    + "Choose some with Select-Object, or write a file for each."
            );
        }

        var report = new Report([.. inputs.OfType<IAnswer>()], Report.DefaultTitle, level);
        List<Picture> pictures =
        [
            .. data.Select(input => OfData(input, context)),
            .. report.Results is [KsTestResult only]
                ? ResultPictures.Of(only, ResultPictures.NameOf(only))
                : SweepPictures.Of(report),
            .. OfEstimates(report),
        ];
        if (pictures.Count == 0)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NothingToExport",
                "-InputObject has nothing to draw. A person needs an index from Measure-RevealedPreference, "
                    + "found within its -TimeLimit, and must have been able to fail."
            );
        }

        return pictures;
    }

    /// <summary>The pictures of the bounds, shares, power studies and people among the inputs.</summary>
    public static IEnumerable<Picture> OfEstimates(Report report) =>
        AnswerLayout.All.SelectMany(layout => layout.PicturesOf(report.Inputs, report.Level));

    private static Picture OfData(object input, RunContext context)
    {
        if (input is PatchSet { GoodCount: <= PatchPicture.MostGoods } patches)
        {
            return PatchPicture.Of(patches.Distinct, context);
        }

        return OverviewPicture.Of(DomainCatalogue.OverviewOf(input, context)!, $"{input}");
    }
}
