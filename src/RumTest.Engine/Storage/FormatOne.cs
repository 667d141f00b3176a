namespace RumTest.Storage;

/// <summary>Brings what format 1 stored up to date.</summary>
internal static class FormatOne
{
    /// <summary>Format 1 knew only the papers' test. The options that it lacks must say so, and not Auto.</summary>
    public static StoredResult Upgrade(StoredResult result)
    {
        result = result with
        {
            Test = result.Test with { Asked = result.Test.Asked with { Weighting = Weighting.Equal } },
            Outcome = result.Outcome with { Weighting = Weighting.Equal },
        };
        if (result.Bootstrap is not { } bootstrap)
        {
            return result;
        }

        BootstrapOptions asked = bootstrap.Asked with { Resampling = Resampling.Sample, TauRule = TauRule.Paper };
        return result with { Bootstrap = bootstrap with { Asked = asked, Resampling = Resampling.Sample } };
    }
}
