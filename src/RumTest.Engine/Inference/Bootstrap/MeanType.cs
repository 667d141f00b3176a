using RumTest.Models;

namespace RumTest.Inference;

/// <summary>The direction in which the cone is tightened: the share of a set of rational types that picks each option.</summary>
/// <param name="Over">Which types those are: Exact or Sampled.</param>
internal sealed record MeanType(double[] Shares, Tightening Over)
{
    /// <summary>The size of the sample behind sampled tightening, as in the paper.</summary>
    private const int SampledTypes = 1000;

    public static MeanType Of(ChoiceModel model, Tightening asked, int seed, RunContext context)
    {
        if (asked == Tightening.Sampled)
        {
            context.Verbose("Tightening: Sampled, as asked.");
            return Sampled(model, seed, context);
        }

        if (model.ExactMean(context) is { } exact)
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
        return Sampled(model, seed, context);
    }

    /// <summary>The mean of a sample of rational types, extended so that it picks every option that any type does.</summary>
    public static MeanType Sampled(ChoiceModel model, int seed, RunContext context)
    {
        var picks = new int[model.Layout.OptionCount];
        Workers.For(context, SampledTypes, AddRandomType);

        int types = SampledTypes;
        foreach ((int situation, int option) in model.Layout.Options)
        {
            if (picks[option] == 0 && model.CanPick(situation, option))
            {
                context.ThrowIfCancelled();
                var random = new RandomStream(seed, "unused option", option);
                Add(model.SampleTypeThrough(situation, option, ref random));
                types++;
            }
        }

        return new MeanType(Array.ConvertAll(picks, count => (double)count / types), Tightening.Sampled);

        void AddRandomType(int index, RunContext inner)
        {
            var random = new RandomStream(seed, "tightening", index);
            Add(model.SampleType(ref random, inner));
            context.Progress("Sampling rational types", index, SampledTypes);
        }

        void Add(int[] type) => Array.ForEach(type, option => Interlocked.Increment(ref picks[option]));
    }
}
