using System.Numerics;

namespace RumTest.Inference;

/// <summary>How many types there are on a patch set, and how many of them are rational.</summary>
public sealed class TypeCount
{
    internal const int DefaultDraws = 1_000_000;

    /// <summary>With fewer rational draws than this, the uniform estimate and its error mean little.</summary>
    private const int FewestHits = 30;

    private const int MostGuidedDraws = 20_000;

    private TypeCount(PatchSet patches, string method)
    {
        Window = patches.Window;
        Group = patches.Group;
        GoodCount = patches.GoodCount;
        PatchCount = patches.PatchCount;
        AllTypes = patches.Distinct.Budgets.Aggregate(BigInteger.One, (product, budget) =>
            product * budget.BelowSets.Length
        );
        Method = method;
    }

    /// <summary>The periods of the patch set.</summary>
    public string Window { get; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; }

    /// <summary>The number of goods.</summary>
    public int GoodCount { get; }

    /// <summary>The number of patches, over all budgets.</summary>
    public int PatchCount { get; }

    /// <summary>The number of types whose patches reveal no cycle, or an estimate of it.</summary>
    public BigInteger RationalTypes { get; private set; }

    /// <summary>The number of ways to pick one patch on each budget.</summary>
    public BigInteger AllTypes { get; }

    /// <summary>Whether the rational types were counted, and not estimated.</summary>
    public bool IsExact => Method == "Exact";

    /// <summary>The standard error of an estimate, or zero for a count.</summary>
    public double StandardError { get; private set; }

    /// <summary>Exact, Sampled (the paper's uniform draws) or Guided (draws that avoid cycles, weighted).</summary>
    public string Method { get; }

    internal static TypeCount Of(PatchSet patches, bool sample, int draws, int seed, RunContext context)
    {
        var types = new BudgetRankings(BudgetDomain.Of(patches.Distinct));
        if (!sample && TypeCounter.TryCreate(types.Sets, context) is { } counter)
        {
            return new TypeCount(patches, "Exact") { RationalTypes = counter.Count(context) };
        }

        context.Verbose(
            sample
                ? $"Estimating from {draws} random types."
                : $"Counting is past its limit of {TypeCounter.MostTerms} terms, so this is an estimate."
        );
        (double Share, double Error) uniform = CountEstimator.Uniform(types.Rule, draws, seed, context);
        double hits = uniform.Share * draws;
        if (hits >= FewestHits)
        {
            return Estimated(patches, "Sampled", uniform);
        }

        context.Warn(
            $"{patches}: only {hits:F0} of {draws} uniform draws were rational, so the estimate comes from "
                + "guided draws. Their weights are skewed: read it as an order of magnitude."
        );
        int guidedDraws = Math.Min(draws, MostGuidedDraws);
        return Estimated(patches, "Guided", CountEstimator.Guided(types.Rule, guidedDraws, seed, context));
    }

    private static TypeCount Estimated(PatchSet patches, string method, (double Share, double Error) rational)
    {
        var count = new TypeCount(patches, method);
        double all = (double)count.AllTypes;
        count.RationalTypes = new BigInteger(Math.Round(rational.Share * all));
        count.StandardError = rational.Error * all;
        return count;
    }
}
