namespace RumTest.Questions;

/// <summary>
/// The direction in which the cone is tightened: the share of a set of rational types that picks each option.
/// </summary>
/// <param name="Over">Which types those are: Exact or Sampled.</param>
internal sealed record MeanType(double[] Shares, Tightening Over)
{
    /// <summary>The size of the sample behind sampled tightening, as in the paper.</summary>
    private const int SampledTypes = 1000;

    public static MeanType Of(TypeSet set, Tightening asked, int seed, RunContext context)
    {
        if (asked == Tightening.Sampled)
        {
            context.Verbose("Tightening: Sampled, as asked.");
            return Sampled(set, seed, context);
        }

        if (set.Capabilities.ExactMean?.Invoke(context) is { } exact)
        {
            context.Verbose("Tightening: Exact, over all rational types.");
            return new MeanType(exact, Tightening.Exact);
        }

        if (asked == Tightening.Exact)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "CountTooLarge",
                $"Counting the rational types takes more than {Limits.CountingTerms} terms here. "
                    + "Use -Tightening Sampled or Auto."
            );
        }

        context.Verbose("Tightening: Sampled, because counting all rational types is past its limit.");
        return Sampled(set, seed, context);
    }

    /// <summary>
    /// The mean of a sample of rational types, extended so that it picks every option that any type does.
    /// </summary>
    public static MeanType Sampled(TypeSet set, int seed, RunContext context)
    {
        var picks = new int[set.Layout.OptionCount];
        Workers.For(context, SampledTypes, AddRandomType);

        int types = SampledTypes;
        foreach ((int situation, int option) in set.Layout.Options)
        {
            if (picks[option] == 0 && set.CanPick(situation, option))
            {
                context.ThrowIfCancelled();
                var random = new RandomStream(seed, "unused option", option);
                Add(set.SampleThrough(situation, option, ref random));
                types++;
            }
        }

        return new MeanType(Array.ConvertAll(picks, count => (double)count / types), Tightening.Sampled);

        void AddRandomType(int index, RunContext inner)
        {
            var random = new RandomStream(seed, "tightening", index);
            Add(set.Sample(ref random, inner));
            context.Progress("Sampling rational types", index, SampledTypes);
        }

        void Add(int[] type) => Array.ForEach(type, option => Interlocked.Increment(ref picks[option]));
    }
}
