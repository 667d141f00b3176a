namespace RumTest.Questions;

/// <summary>
/// A set of types, a sample of choices, and the way to price the types: all that a test and its bootstrap need.
/// </summary>
internal sealed class TestProblem
{
    /// <summary>The rule for tau gives zero at n = 1, and its greatest values from here to about four.</summary>
    public const double LeastSizeForTau = 2;

    public TestProblem(TypeSet types, ChoiceSample sample, PricingPlan pricing, Weighting asked)
    {
        Types = types;
        Sample = sample;
        Pricing = pricing;
        Weighting = Resolve(asked, sample);
        Metric = Metric.Of(Weighting, Layout, sample.Counts);
    }

    public TypeSet Types { get; }

    public ChoiceSample Sample { get; }

    public PricingPlan Pricing { get; }

    /// <summary>Equal or SampleSize.</summary>
    public Weighting Weighting { get; }

    public Metric Metric { get; }

    /// <inheritdoc cref="TestDesign.Geometry"/>
    public PatchSet? Geometry { get; init; }

    public OptionLayout Layout => Types.Layout;

    /// <summary>The n of <see cref="TauRule.EffectiveSize"/>.</summary>
    public double EffectiveSize => SizeForTau(Sample.EffectiveSizes);

    /// <summary>For messages, as in "menu 'b d' has 2 choices".</summary>
    public string SmallestSampleInWords
    {
        get
        {
            int smallest = Layout.Situations.MinBy(situation => Sample.Sizes[situation]);
            string label = Wording.Quote(Types.Domain.Situations[smallest]);
            return $"{Types.Domain.Words.Situation} {label} has {Wording.Count(Sample.Sizes[smallest], "choice")}";
        }
    }

    public Projector CreateProjector() => Projector.For(Types.Capabilities, Pricing, Metric);

    /// <summary>Equal or SampleSize.</summary>
    public static Weighting Resolve(Weighting asked, ChoiceSample sample)
    {
        Weighting automatic = sample.IsThin ? Weighting.SampleSize : Weighting.Equal;
        return asked == Weighting.Auto ? automatic : asked;
    }

    /// <summary>
    /// One sample size from those of all situations. With equal weights the smallest sample has the largest error.
    /// Weights by sample size give each the error of the mean sample.
    /// </summary>
    public double SizeForTau(IEnumerable<double> sizes)
    {
        return Weighting == Weighting.Equal ? sizes.Min() : Math.Max(sizes.Average(), LeastSizeForTau);
    }
}
