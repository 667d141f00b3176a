using System.Runtime.CompilerServices;

namespace RumTest.Questions;

/// <summary>A type has two values: the least and the greatest share of a good on its patch of the new budget.</summary>
internal sealed class DemandValues(TypeFamily all, BootstrapOptions options, RunContext context)
{
    /// <summary>Shares that differ by less differ by the rounding of their linear programmes.</summary>
    private const double SameShare = 1e-9;

    private readonly (MeanType Observed, double[] Last) _mean = all.Mean(options);

    /// <summary>The values of one good, from its least and greatest share on each new patch.</summary>
    public ValuedTypes Of(double[] least, double[] greatest)
    {
        double meanValue = (Vectors.Dot(_mean.Last, least) + Vectors.Dot(_mean.Last, greatest)) / 2;
        ValuedMean[] means =
        [
            MeanAt(least, least.Min()),
            new ValuedMean(_mean.Observed, meanValue),
            MeanAt(greatest, greatest.Max()),
        ];
        return new ValuedTypes([.. least, .. greatest], means, () => new Pricer(all.CreatePricer(), least, greatest));
    }

    /// <summary>The mean of the types whose new patch has this share.</summary>
    private ValuedMean MeanAt(double[] shares, double end)
    {
        BelowSets sets = all.Types.Sets;
        ulong[][] perBudget = [.. sets.Layout.Situations.Select(budget => sets.On(budget).ToArray())];
        perBudget[^1] = [.. perBudget[^1].Where((_, patch) => Math.Abs(shares[patch] - end) < SameShare)];
        var budgets = new BudgetDomain(new BelowSets(perBudget), all.Types.Domain.Situations, null);
        return new ValuedMean(new TypeFamily(budgets, all.Observed, context).Mean(options).Observed, end);
    }

    private sealed class Pricer(ObservedPricer pricer, double[] least, double[] greatest) : IValuedPricer
    {
        public bool IsCheap => pricer.IsCheap;

        public void Reset() => pricer.Reset();

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double Price(
            ReadOnlySpan<double> scores,
            double multiplier,
            Span<int> type,
            CancellationToken cancellation
        )
        {
            double[] values = multiplier > 0 ? greatest : least;
            Span<double> ofNewPatches = pricer.LastScores;
            for (int patch = 0; patch < values.Length; patch++)
            {
                ofNewPatches[patch] = multiplier * values[patch];
            }

            pricer.Price(scores, double.PositiveInfinity, type, cancellation);
            return values[pricer.LastPick];
        }
    }
}
