using RumTest.Inference;
using RumTest.Inference.Bounds;
using RumTest.Models;
using RumTest.Patches;
using RumTest.Studies;

namespace RumTest.Reports.Plots;

/// <summary>Chooses the pictures for whatever users hold.</summary>
internal static class Gallery
{
    private const int MostDataSets = 12;

    private static readonly Type[] Findings =
    [
        typeof(KsTestResult),
        typeof(DemandBound),
        typeof(WelfareBound),
        typeof(RationalShare),
        typeof(PowerResult),
        typeof(RationalityIndices),
    ];

    public static bool Takes(object input) =>
        ModelCatalog.Inputs.Concat(Findings).Any(kind => kind.IsInstanceOfType(input));

    /// <summary>Data get a picture each, one test its own pictures, and several tests a comparison.</summary>
    public static List<Picture> Of(IReadOnlyList<object> inputs, double level, RunContext context)
    {
        object[] data = [.. inputs.Where(input => ModelCatalog.Inputs.Contains(input.GetType()))];
        if (data.Length > MostDataSets)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPictures",
                $"-InputObject has {data.Length} data sets or patch sets, and a sheet holds {MostDataSets}. "
                    + "Choose some with Select-Object, or write a file for each."
            );
        }

        var report = new Report(inputs, Report.DefaultTitle, level);
        List<Picture> pictures =
        [
            .. data.Select(input => OfData(input, context)),
            .. report.Results is [KsTestResult only] ? ResultPictures.Of(only, $"{only}") : SweepPictures.Of(report),
            .. OfEstimates(inputs),
        ];
        if (pictures.Count == 0)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NothingToExport",
                "No person in -InputObject has an index to draw: they could not have failed, or "
                    + "Measure-RevealedPreference needs a longer -TimeLimit."
            );
        }

        return pictures;
    }

    /// <summary>The pictures of the bounds, shares, power studies and people among the inputs.</summary>
    public static IEnumerable<Picture> OfEstimates(IReadOnlyList<object> inputs) =>
        [
            .. Together<DemandBound>(inputs, BoundPictures.Of),
            .. Together<WelfareBound>(inputs, BoundPictures.Of),
            .. Together<RationalShare>(inputs, BoundPictures.Of),
            .. Together<PowerResult>(inputs, PowerPicture.Of),
            .. PeoplePictures.Of([.. inputs.OfType<RationalityIndices>()]),
        ];

    private static Picture OfData(object input, RunContext context)
    {
        if (input is PatchSet { GoodCount: <= PatchPicture.MostGoods } patches)
        {
            return PatchPicture.Of(patches, context);
        }

        DataOverview overview =
            ModelCatalog.OverviewOf(input, context)
            ?? throw new RumTestException(
                Fault.InvalidArgument,
                "UnexpectedInput",
                $"-InputObject {input} has no picture. Draw its result from Invoke-KsTest."
            );
        return OverviewPicture.Of(overview, $"{input}");
    }

    private static Picture[] Together<T>(IReadOnlyList<object> inputs, Func<T[], Picture> draw) =>
        inputs.OfType<T>().ToArray() is { Length: > 0 } some ? [draw(some)] : [];
}
