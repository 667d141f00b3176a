using System.Runtime.CompilerServices;
using RumTest.Estimation;
using RumTest.Models;
using RumTest.Models.Budgets;

namespace RumTest.Inference;

/// <summary>How far the cone is tightened, and in which direction.</summary>
internal static class TighteningRule
{
    /// <summary>A variance below this is rounding: the budget's estimate is the same in every resample.</summary>
    private const double ZeroVariance = 1e-20;

    public static double Tau(ChoiceSample sample, Func<DrawReader>? draws, RunContext context)
    {
        double n = sample.EffectiveSize ?? SizeFromVariance(sample, draws!(), context);
        if (!(n > 1))
        {
            throw new RumTestException(
                Fault.InvalidData,
                "SampleTooSmall",
                $"The effective sample size is {n:G3}, too small for the rule tau = sqrt(ln n / n). Leave out the smallest period or menu, or give -Tau."
            );
        }

        double tau = Math.Sqrt(Math.Log(n) / n);
        context.Verbose($"Tau: {tau:G4} = sqrt(ln n / n), with the effective sample size n = {n:G6}.");
        return tau;
    }

    public static (double[] Mean, Tightening Used) MeanType(
        ChoiceModel model,
        Tightening asked,
        int seed,
        RunContext context
    )
    {
        if (asked != Tightening.Sampled && model.ExactMean(context) is { } exact)
        {
            context.Verbose("Tightening: Exact, over all rational types.");
            return (exact, Tightening.Exact);
        }

        if (asked == Tightening.Exact)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "CountTooLarge",
                $"Counting the rational types takes more than {TypeCounter.MostTerms} terms here. Use -Tightening Sampled or Auto."
            );
        }

        context.Verbose(
            asked == Tightening.Auto
                ? "Tightening: Sampled, because counting all rational types is past its limit."
                : "Tightening: Sampled, as asked."
        );
        return (model.SampledMean(seed, context), Tightening.Sampled);
    }

    /// <summary>Projecting this on the cone is projecting the estimate on the tightened cone (the paper's lemma 2).</summary>
    public static double[] Tighten(double[] estimate, double tau, double[] meanType) =>
        [.. estimate.Zip(meanType, (share, mean) => share - (tau * mean))];

    /// <summary>The least, over budgets, of the number of patches over the summed variance of their estimates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SizeFromVariance(ChoiceSample sample, DrawReader read, RunContext context)
    {
        const int Count = ChoiceSample.VarianceReplications;
        OptionLayout layout = sample.Layout;
        double[] draw = new double[layout.OptionCount],
            sums = new double[layout.OptionCount],
            squares = new double[layout.OptionCount];
        for (int replication = 0; replication < Count; replication++)
        {
            context.ThrowIfCancelled();
            read(replication, draw);
            for (int i = 0; i < draw.Length; i++)
            {
                double deviation = draw[i] - sample.Estimate[i];
                sums[i] += deviation;
                squares[i] += deviation * deviation;
            }
        }

        double least = double.PositiveInfinity;
        for (int t = 0; t < layout.SituationCount; t++)
        {
            double variance = 0;
            for (int i = layout.Start(t); i < layout.End(t); i++)
            {
                variance += (squares[i] / Count) - (sums[i] / Count * (sums[i] / Count));
            }

            least = variance > ZeroVariance ? Math.Min(least, layout.Size(t) / variance) : least;
        }

        // When nothing varies the rule is silent, and the frequency estimator's stands in.
        return double.IsFinite(least) ? least : sample.SmallestSample;
    }
}
