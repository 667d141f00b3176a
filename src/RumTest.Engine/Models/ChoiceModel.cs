using RumTest.Estimation;
using RumTest.Inference;
using RumTest.Pricing;

namespace RumTest.Models;

/// <summary>
/// Choice situations with their options, the rule that says which combinations of options are rational, and how all of
/// these are shown and stored. It holds no observations, so a stored result has one too.
/// </summary>
internal abstract class ChoiceModel(
    OptionLayout layout,
    IReadOnlyList<string> situations,
    IReadOnlyList<string> members
) : TypeSpace(layout, members.Count)
{
    /// <summary>The labels of the situations, such as budgets or menus.</summary>
    public IReadOnlyList<string> Situations { get; } = situations;

    /// <summary>The labels of what a rational type ranks, such as budgets or alternatives.</summary>
    public IReadOnlyList<string> Members { get; } = members;

    public abstract ModelWords Words { get; }

    public virtual TypeSetLabel TypeSet => TypeSetLabel.Usual;

    /// <summary>The stretch of time that the situations cover. Null when they do not follow one another.</summary>
    public virtual PeriodSpan? Span => null;

    /// <summary>An option in words.</summary>
    public abstract string Describe(int situation, int option);

    /// <summary>What a report calls the data sets that have these goods or alternatives.</summary>
    public abstract string NameDataSet(TestDescription test);

    /// <summary>The counts that tell the size of a test, each with its plural noun: first what is chosen among.</summary>
    public abstract (int Count, string Noun)[] SizeOf(TestDescription test);

    /// <summary>What was tested, in a sentence or two for the method section of a paper.</summary>
    public abstract string Explain(TestDescription test);

    /// <summary>A few words for a test that is not of this model's usual form. Null when it is.</summary>
    public virtual string? VariantOf(TestDescription test) => null;

    /// <summary>An option's residual, with this model's labels.</summary>
    public abstract OptionResidual ShowResidual(int situation, OptionFit fit);

    /// <summary>A rational type, with this model's labels.</summary>
    public abstract TypeView ShowType(int[] picks, LabelList ranking);

    /// <summary>All that its <see cref="ModelKind"/> needs to build it again.</summary>
    public abstract StoredModel Store();

    /// <summary>The share of all rational types that picks each option, or null when counting is past its limit.</summary>
    public abstract double[]? ExactMean(RunContext context);

    /// <summary>A random rational type, for sampled tightening.</summary>
    public abstract int[] SampleType(ref RandomStream random, RunContext context);

    /// <summary>A random rational type that picks this option.</summary>
    public abstract int[] SampleTypeThrough(int situation, int option, ref RandomStream random);

    /// <summary>What a picture shows of these counts of choices, one per option. Null when the model has none.</summary>
    public virtual DataOverview? Overview(long[] counts) => null;

    /// <summary>Whether any type picks this option.</summary>
    public virtual bool CanPick(int situation, int option) => true;

    /// <summary>Warns when the set of types makes a test of these choices say less, or more, than it seems to.</summary>
    public virtual void WarnOfTypes(string window, ChoiceSample sample, RunContext context) { }

    /// <summary>This model with only the rankings that keep chains such as "a>c>e".</summary>
    public virtual ChoiceModel Preferring(IReadOnlyList<string> chains) =>
        throw TypeRequest.InvalidPrefer(
            $"-Prefer is for choices from menus, and these are from {Words.Situation}s. "
                + "Filter the output of Get-RationalType, and give that to -Type."
        );

    /// <summary>The picks of a ranking such as "b>a>c".</summary>
    public virtual int[] TypeOfRanking(string text) =>
        throw TypeRequest.InvalidType(
            $"-Type {Wording.Quote(text)} is text, and a ranking does not say what is picked on each "
                + $"{Words.Situation}. Give objects from Get-RationalType."
        );

    /// <summary>What tells an option from all others, and finds it again in other data with the same situations.</summary>
    public string KeyOf((int Situation, int Option) at) =>
        $"{Situations[at.Situation]}\0{Describe(at.Situation, at.Option)}";

    /// <summary>A ranking, best first, that explains the picks of a type. Empty when they reveal a cycle.</summary>
    public virtual LabelList RankingOf(int[] picks)
    {
        int[] ranking = new PartialType(this).RankingOf(picks);
        return new LabelList(ranking.Select(member => Members[member]));
    }

    /// <summary>By the label of each situation, something about the option that a type picks there.</summary>
    protected IReadOnlyDictionary<string, T> BySituation<T>(int[] picks, Func<int, int, T> describe)
    {
        Dictionary<string, T> described = [];
        for (int situation = 0; situation < picks.Length; situation++)
        {
            described.TryAdd(Situations[situation], describe(situation, picks[situation]));
        }

        return described.AsReadOnly();
    }
}
