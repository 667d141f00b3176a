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
            result.Fit.Types.Store(),
            result.Fit.Counts,
            result.Fit.Estimate,
            result.Fit.Mixture
        );

    /// <summary>The same result, as one of another data set that has the same window.</summary>
    public StoredResult From(DataSetLabel? dataSet) =>
        dataSet is null ? this : this with { Test = Test with { Source = dataSet.Source, DataSetId = dataSet.Id } };

    public KsTestResult ToResult()
    {
        TypeSet types = TypeSetCatalogue.Restore(Model)
            ?? throw new RumTestException(
                Fault.InvalidData,
                "NewerFormat",
                $"The stored result {Wording.Quote(Test.Window)} is of the model {Wording.Quote(Test.Model)}, "
                    + $"which RumTest {Product.Version} does not have. Install a newer RumTest."
            );
        var fit = new Fit(types, Metric.Of(Outcome.Weighting, types.Layout, Counts), Counts, Estimate, Mixture);
        TestOutcome outcome = Outcome with { Caution = Outcome.Caution ?? UnstatedCaution() };
        var test = new KsTestResult(Test, outcome, fit, new Lazy<string>(DataHash), problem: null, Elapsed);
        return Bootstrap is null ? test : new BootstrapResult(test, Bootstrap, Elapsed);
    }

    /// <summary>Format 2 has the effective size, but nothing was said of it.</summary>
    private string? UnstatedCaution() =>
        Outcome is { Degree: not null, EffectiveSampleSize: double size and < FewHouseholds.LeastEffectiveSize }
            ? FormattableString.Invariant(
                $"An estimate has an effective sample size of {size:G2}, so the result cannot be trusted. "
            ) + "Run Invoke-KsTest on this window to see which, and what to do."
            : null;
}
