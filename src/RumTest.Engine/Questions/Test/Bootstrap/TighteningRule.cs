using System.Runtime.CompilerServices;

namespace RumTest.Questions;

/// <summary>How far the cone is tightened.</summary>
internal static class TighteningRule
{
    /// <summary>A variance below this is rounding: the budget's estimate is the same in every resample.</summary>
    private const double ZeroVariance = 1e-20;

    /// <summary>How many resamples <see cref="Tau"/> will read.</summary>
    public static int ResamplesNeeded(ChoiceSample sample, BootstrapOptions options)
    {
        bool papersRule = options.For(sample.UsualTauRule) is { Tau: null, TauRule: TauRule.Paper };
        return papersRule && sample.PapersSizes is null ? ChoiceSample.VarianceReplications : 0;
    }

    /// <param name="resamples">May be null when none are needed.</param>
    public static double Tau(TestProblem problem, BootstrapOptions options, Resamples? resamples, RunContext context)
    {
        if (options.Tau is double given)
        {
            return given;
        }

        TauRule rule = options.TauRule ?? problem.Sample.UsualTauRule;
        double n = rule switch
        {
            TauRule.Paper => PapersSize(problem, resamples, context),
            TauRule.Cautious => SizePerOption(problem),
            _ => problem.EffectiveSize,
        };

        // Towards n = 1 the rule falls to zero, where it should grow. The papers' sizes are whole numbers or far larger.
        bool tooSmall = rule == TauRule.Paper ? !(n > 1) : !(n >= TestProblem.LeastSizeForTau - 1e-9);
        if (tooSmall)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "SampleTooSmall",
                $"The effective sample size is {n:G3}, too small for the rule tau = sqrt(ln n / n). {Remedy(problem)}"
            );
        }

        double tau = Math.Sqrt(Math.Log(n) / n);
        context.Verbose($"Tau: {tau:G4} = sqrt(ln n / n), with n = {n:G6} by the rule {rule}.");
        return tau;
    }

    private static string Remedy(TestProblem problem) =>
        problem.Sample.Caution
        ?? $"Use -Weighting SampleSize, leave out the smallest {problem.Types.Domain.Words.Situation}, or give -Tau.";

    /// <summary>
    /// A constraint counts as slack once its estimate exceeds tau times the mean type's slack. That slack falls with the
    /// number of options and the noise does not, so tau must grow. The rule is at its greatest where n is e.
    /// </summary>
    private static double SizePerOption(TestProblem problem) =>
        Math.Max(Math.E, problem.EffectiveSize / problem.Layout.Situations.Max(problem.Layout.Size));

    private static double PapersSize(TestProblem problem, Resamples? resamples, RunContext context)
    {
        ChoiceSample sample = problem.Sample;
        return problem.SizeForTau(sample.PapersSizes ?? SizesFromVariance(sample, resamples!.CreateReader(), context));
    }

    /// <summary>Per budget whose estimates vary, the number of its patches over their summed variance.</summary>
    private static double[] SizesFromVariance(ChoiceSample sample, DrawReader read, RunContext context)
    {
        OptionLayout layout = sample.Layout;
        double[] variances = layout.Totals(Variances(sample, read, context));
        int[] varying = [.. layout.Situations.Where(budget => variances[budget] > ZeroVariance)];
        if (varying.Length == 0)
        {
            // The rule is silent, and the frequency estimator's stands in.
            return Array.ConvertAll(sample.Sizes, size => (double)size);
        }

        return Array.ConvertAll(varying, budget => layout.Size(budget) / variances[budget]);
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
