using System.Runtime.CompilerServices;

namespace RumTest.Pricing;

/// <summary>Estimates the share of all types that is rational, with its standard error.</summary>
internal static class CountEstimator
{
    /// <summary>The paper's estimate: draw types uniformly, and count the rational ones.</summary>
    public static (double Share, double Error) Uniform(NoCycleRule rule, int draws, int seed, RunContext context) =>
        Average(rule, draws, seed, guided: false, context);

    /// <summary>
    /// Knuth's (1975) estimate, for when uniform draws are almost never rational: pick only among the options that
    /// close no cycle, and weight the type by the share of options that were allowed.
    /// </summary>
    public static (double Share, double Error) Guided(NoCycleRule rule, int draws, int seed, RunContext context) =>
        Average(rule, draws, seed, guided: true, context);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Share, double Error) Average(
        NoCycleRule rule,
        int draws,
        int seed,
        bool guided,
        RunContext context
    )
    {
        OptionLayout layout = rule.Layout;
        var partial = new PartialType(rule);
        var random = new RandomStream(seed, "count");
        var allowed = new int[layout.OptionCount];
        double sum = 0;
        double squares = 0;
        for (int draw = 0; draw < draws; draw++)
        {
            context.ThrowIfCancelled();
            context.Progress("Sampling types", draw, draws);
            double weight = 1;
            for (int t = 0; t < layout.SituationCount && weight > 0; t++)
            {
                // A guided draw tries every option, and a uniform one a single option at random.
                int first = layout.Start(t) + (guided ? 0 : random.Next(layout.Size(t)));
                int tried = guided ? layout.Size(t) : 1;
                int count = 0;
                for (int option = first; option < first + tried; option++)
                {
                    allowed[count] = option;
                    count += partial.Allows(t, option) ? 1 : 0;
                }

                weight *= (double)count / tried;
                partial.Pick(t, allowed[random.Next(count)]);
            }

            sum += weight;
            squares += weight * weight;
        }

        double mean = sum / draws;
        double variance = Math.Max(0, (squares / draws) - (mean * mean));
        return (mean, Math.Sqrt(variance / draws));
    }
}
