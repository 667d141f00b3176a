using System.Runtime.CompilerServices;
using RumTest.Estimation;

namespace RumTest.Inference;

/// <summary>How far the cone is tightened.</summary>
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
                $"The effective sample size is {n:G3}, too small for the rule tau = sqrt(ln n / n). "
                    + "Leave out the smallest period or menu, or give -Tau."
            );
        }

        double tau = Math.Sqrt(Math.Log(n) / n);
        context.Verbose($"Tau: {tau:G4} = sqrt(ln n / n), with the effective sample size n = {n:G6}.");
        return tau;
    }

    /// <summary>The least, over budgets, of the number of patches over the summed variance of their estimates.</summary>
    private static double SizeFromVariance(ChoiceSample sample, DrawReader read, RunContext context)
    {
        OptionLayout layout = sample.Layout;
        double[] variances = layout.Totals(Variances(sample, read, context));
        double least = double.PositiveInfinity;
        foreach (int situation in layout.Situations)
        {
            if (variances[situation] > ZeroVariance)
            {
                least = Math.Min(least, layout.Size(situation) / variances[situation]);
            }
        }

        // When nothing varies the rule is silent, and the frequency estimator's stands in.
        return double.IsFinite(least) ? least : sample.SmallestSample;
    }

    /// <summary>Per option, the variance of its estimate over the first replications.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Variances(ChoiceSample sample, DrawReader read, RunContext context)
    {
        const int Count = ChoiceSample.VarianceReplications;
        var draw = new double[sample.Layout.OptionCount];
        var sums = new double[draw.Length];
        var squares = new double[draw.Length];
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

        return [.. sums.Zip(squares, Variance)];

        static double Variance(double sum, double sumOfSquares)
        {
            double mean = sum / Count;
            return (sumOfSquares / Count) - (mean * mean);
        }
    }
}
