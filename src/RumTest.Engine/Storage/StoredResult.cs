using RumTest.Inference;
using RumTest.Models;
using RumTest.Projection;

namespace RumTest.Storage;

/// <summary>A result as it is stored. It has counts per option, and no household.</summary>
/// <param name="Statistic">With the p-value, for other programs to read. RumTest derives both from the rest.</param>
internal sealed record StoredResult(
    double Statistic,
    double? PValue,
    string DataHash,
    TestDescription Test,
    TestOutcome Outcome,
    BootstrapOutcome? Bootstrap,
    TimeSpan Elapsed,
    StoredModel Model,
    long[] Counts,
    double[] Estimate,
    Mixture Mixture
)
{
    public static StoredResult Of(KsTestResult result) =>
        new(
            result.Statistic,
            (result as BootstrapResult)?.PValue,
            result.DataHash,
            result.Description,
            result.Outcome,
            (result as BootstrapResult)?.Bootstrap,
            result.Elapsed,
            result.Fit.Model.Store(),
            result.Fit.Counts,
            result.Fit.Estimate,
            result.Fit.Mixture
        );

    /// <summary>The same result, as one of another data set that has the same window.</summary>
    public StoredResult From(DataSetLabel? dataSet) =>
        dataSet is null ? this : this with { Test = Test with { Source = dataSet.Source, DataSetId = dataSet.Id } };

    public KsTestResult ToResult()
    {
        ChoiceModel model = ModelCatalog.Restore(Model)
            ?? throw new RumTestException(
                Fault.InvalidData,
                "NewerFormat",
                $"The stored result {Wording.Quote(Test.Window)} is of the model {Wording.Quote(Test.Model)}, "
                    + $"which RumTest {Product.Version} does not have. Install a newer RumTest."
            );
        var fit = new Fit(model, Metric.Of(Outcome.Weighting, model.Layout, Counts), Counts, Estimate, Mixture);
        var test = new KsTestResult(Test, Outcome, fit, new Lazy<string>(DataHash), problem: null, Elapsed);
        return Bootstrap is null ? test : new BootstrapResult(test, Bootstrap, Elapsed);
    }
}
