using RumTest.Pricing;

namespace RumTest.Models;

/// <summary>Choice situations with their options, and the rule that says which combinations of options are rational.</summary>
internal abstract class ChoiceModel(
    OptionLayout layout,
    IReadOnlyList<string> situations,
    IReadOnlyList<string> members
) : TypeSpace(layout, members.Count)
{
    /// <summary>The size of the sample behind sampled tightening, as in the paper.</summary>
    protected const int SampledTypes = 1000;

    /// <summary>The labels of the budgets, or of the menus.</summary>
    public IReadOnlyList<string> Situations { get; } = situations;

    /// <summary>The labels of what a rational type ranks: budgets, or alternatives.</summary>
    public IReadOnlyList<string> Members { get; } = members;

    /// <summary>An option in words.</summary>
    public abstract string Describe(int situation, int option);

    /// <summary>The share of all rational types that picks each option, or null when counting is past its limit.</summary>
    public abstract double[]? ExactMean(RunContext context);

    /// <summary>The mean of a sample of rational types, extended so that every option is picked by one of them.</summary>
    public double[] SampledMean(int seed, RunContext context)
    {
        var picks = new int[Layout.OptionCount];
        Workers.For(context, SampledTypes, (index, inner) =>
        {
            var random = new RandomStream(seed, "tightening", index);
            Add(SampleType(ref random, inner));
            context.Progress("Sampling rational types", index, SampledTypes);
        });

        int types = SampledTypes;
        for (int t = 0; t < Layout.SituationCount; t++)
        {
            for (int option = Layout.Start(t); option < Layout.End(t); option++)
            {
                if (picks[option] == 0)
                {
                    context.ThrowIfCancelled();
                    var random = new RandomStream(seed, "unused option", option);
                    Add(SampleTypeThrough(t, option, ref random));
                    types++;
                }
            }
        }

        return Array.ConvertAll(picks, count => (double)count / types);

        void Add(int[] type) => Array.ForEach(type, option => Interlocked.Increment(ref picks[option]));
    }

    protected abstract int[] SampleType(ref RandomStream random, RunContext context);

    /// <summary>A random rational type that picks this option.</summary>
    protected abstract int[] SampleTypeThrough(int situation, int option, ref RandomStream random);
}
