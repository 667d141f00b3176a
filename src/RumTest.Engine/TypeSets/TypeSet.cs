namespace RumTest.TypeSets;

/// <summary>Who may be in the population. A type picks one option in each situation of a domain.</summary>
internal abstract class TypeSet(Domain domain)
{
    public Domain Domain { get; } = domain;

    public OptionLayout Layout => Domain.Layout;

    public abstract TypeSetLabel Label { get; }

    public abstract Capabilities Capabilities { get; }

    /// <summary>Whether these types are known to include every way to choose.</summary>
    public virtual bool AllowsEveryType => false;

    /// <summary>Whether these picks are one of the types, by plain code that shares nothing with pricing.</summary>
    public abstract bool Admits(int[] type);

    /// <summary>Whether any type picks this option.</summary>
    public virtual bool CanPick(int situation, int option) => true;

    /// <summary>A ranking, best first, that explains the picks of a type. Empty when there is none.</summary>
    public abstract LabelList RankingOf(int[] picks);

    /// <summary>A random type, for sampled tightening.</summary>
    public abstract int[] Sample(ref RandomStream random, RunContext context);

    /// <summary>A random type that picks this option.</summary>
    public abstract int[] SampleThrough(int situation, int option, ref RandomStream random);

    /// <summary>The domain, with all that is needed to build these types on it again.</summary>
    public abstract StoredModel Store();

    public virtual PricingPlan Plan(RunContext context, PricingMethod asked = default, int? maxStates = null) =>
        PricingPlanner.Plan(Capabilities, asked, maxStates, context);

    /// <inheritdoc cref="SecondOpinion"/>
    public virtual (string Method, double Best) CheckBestScore(PricingMethod used, double[] scores, RunContext context) =>
        SecondOpinion.BestScore(Capabilities, used, scores, context);
}
