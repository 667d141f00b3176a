using System.Numerics;
using RumTest.Models.Budgets;
using RumTest.Patches;
using RumTest.Pricing;

namespace RumTest.Inference;

/// <summary>How many types there are on a patch set, and how many of them are rational.</summary>
public sealed class TypeCount
{
    internal const int DefaultDraws = 1_000_000;

    /// <summary>With fewer rational draws than this, the uniform estimate and its error mean little.</summary>
    private const int FewestHits = 30;

    private const int MostGuidedDraws = 20_000;

    private TypeCount(PatchSet patches, BigInteger all, BigInteger rational, double standardError, string method) =>
        (Window, GoodCount, PatchCount, AllTypes, RationalTypes, StandardError, Method) = (
            patches.Window,
            patches.GoodCount,
            patches.PatchCount,
            all,
            rational,
            standardError,
            method
        );

    public string Window { get; }

    public int GoodCount { get; }

    public int PatchCount { get; }

    public BigInteger RationalTypes { get; }

    public BigInteger AllTypes { get; }

    public bool IsExact => Method == "Exact";

    public double StandardError { get; }

    /// <summary>Exact, Sampled (the paper's uniform draws) or Guided (draws that avoid cycles, weighted).</summary>
    public string Method { get; }

    internal static TypeCount Of(PatchSet patches, bool sample, int draws, int seed, RunContext context)
    {
        var model = BudgetModel.Of(patches);
        BigInteger all = patches.Budgets.Aggregate(BigInteger.One, (product, budget) =>
            product * budget.BelowSets.Length
        );
        if (!sample && TypeCounter.TryCreate(model.Sets, context) is { } counter)
        {
            return new TypeCount(patches, all, counter.Count(context), 0, "Exact");
        }

        context.Verbose(
            sample
                ? $"Estimating from {draws} random types."
                : $"Counting is past its limit of {TypeCounter.MostTerms} terms, so this is an estimate."
        );
        (double share, double error) = CountEstimator.Uniform(model, draws, seed, context);
        bool tooRare = share * draws < FewestHits;
        if (tooRare)
        {
            context.Warn(
                $"{patches}: only {share * draws:F0} of {draws} uniform draws were rational, so the estimate comes from guided draws. Their weights are skewed: read it as an order of magnitude."
            );
            (share, error) = CountEstimator.Guided(model, Math.Min(draws, MostGuidedDraws), seed, context);
        }

        return new TypeCount(
            patches,
            all,
            new BigInteger(Math.Round(share * (double)all)),
            error * (double)all,
            tooRare ? "Guided" : "Sampled"
        );
    }
}
