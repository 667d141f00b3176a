namespace RumTest.Results;

/// <summary>An answer with a p-value, which can be adjusted for other tests.</summary>
internal interface IAdjustable : IAnswer
{
    /// <summary>Its p-value, made valid for a finite number of replications. Null when a time limit left none.</summary>
    double? ValidPValue { get; }

    /// <summary>A copy, with this adjustment in place of any earlier one.</summary>
    IAdjustable With(Adjustment adjustment);
}

/// <summary>A p-value that allows for so many tests at once.</summary>
internal sealed record Adjustment(AdjustmentMethod Method, int Tests, double PValue)
{
    /// <summary>The console's table for an answer that has one.</summary>
    public const string View = "Adjusted";

    /// <summary>The sample counts as one more replication, so that no p-value is zero.</summary>
    public static double OfBootstrap(double pValue, int replications) =>
        ((replications * pValue) + 1) / (replications + 1.0);

    /// <summary>One for each p-value, in the same order.</summary>
    public static Adjustment[] Of(double[] pValues, AdjustmentMethod method)
    {
        int tests = pValues.Length;
        int[] rising = [.. Enumerable.Range(0, tests).OrderBy(test => pValues[test])];
        var adjusted = new double[tests];
        if (method == AdjustmentMethod.Holm)
        {
            double floor = 0;
            for (int rank = 0; rank < tests; rank++)
            {
                adjusted[rising[rank]] = floor = Math.Max(floor, (tests - rank) * pValues[rising[rank]]);
            }
        }
        else
        {
            double forDependence =
                method == AdjustmentMethod.BenjaminiYekutieli ? Enumerable.Range(1, tests).Sum(k => 1.0 / k) : 1;
            double ceiling = 1;
            for (int rank = tests; rank > 0; rank--)
            {
                adjusted[rising[rank - 1]] = ceiling = Math.Min(
                    ceiling,
                    forDependence * tests / rank * pValues[rising[rank - 1]]
                );
            }
        }

        return Array.ConvertAll(adjusted, pValue => new Adjustment(method, tests, Math.Min(1, pValue)));
    }

    /// <summary>A copy of an account, which also tells of this.</summary>
    public Provenance AddTo(Provenance account)
    {
        (string name, string citation) = Method switch
        {
            AdjustmentMethod.Holm => ("Holm", "Holm (1979), which limits the chance of any false rejection"),
            AdjustmentMethod.BenjaminiYekutieli => (
                "Benjamini-Yekutieli",
                "Benjamini and Yekutieli (2001), which limits the share of false rejections"
            ),
            _ => (
                "Benjamini-Hochberg",
                "Benjamini and Hochberg (1995), which limits the share of false rejections among independent tests"
            ),
        };
        Provenance copy = account with { Settings = [.. account.Settings], Method = [.. account.Method] };
        copy.AddLabel("Adjustment", $"{name}, {Wording.Count(Tests, "test")}", "p adjusted by ");
        copy.Say("Adjusted p-values allow for {0} tests by the method of {1}.", Figures.Whole(Tests), citation);
        return copy;
    }
}
