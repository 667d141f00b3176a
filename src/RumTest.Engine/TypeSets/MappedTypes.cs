namespace RumTest.TypeSets;

/// <summary>
/// The types of another set, as they show in situations whose picks follow from theirs. That set does the pricing.
/// </summary>
internal abstract class MappedTypes(Domain domain, TypeSet inner, OptionMap map) : TypeSet(domain)
{
    public override Capabilities Capabilities =>
        field ??= new(Layout, context =>
            Inner.Capabilities.List(context).Select(map.PushPicks).DistinctBy(type => string.Join(' ', type))
        )
        {
            ExactMean = context =>
                Inner.Capabilities.ExactMean?.Invoke(context) is { } shares ? map.PushShares(shares) : null,
        };

    protected TypeSet Inner => inner;

    public override bool CanPick(int situation, int option) => SourcesOf(situation, option).Length > 0;

    public override int[] Sample(ref RandomStream random, RunContext context) =>
        map.PushPicks(inner.Sample(ref random, context));

    public override int[] SampleThrough(int situation, int option, ref RandomStream random)
    {
        (int Situation, int Option)[] sources = SourcesOf(situation, option);
        (int innerSituation, int innerOption) = sources[random.Next(sources.Length)];
        return map.PushPicks(inner.SampleThrough(innerSituation, innerOption, ref random));
    }

    public override PricingPlan Plan(RunContext context, PricingMethod asked = default, int? maxStates = null) =>
        inner.Plan(context, asked, maxStates).Through(map);

    public override (string Method, double Best) CheckBestScore(PricingMethod used, double[] scores, RunContext context)
    {
        var innerScores = new double[inner.Layout.OptionCount];
        map.PullScores(scores, innerScores);
        return inner.CheckBestScore(used, innerScores, context);
    }

    private (int Situation, int Option)[] SourcesOf(int situation, int option) =>
        [.. map.SourcesOf(situation, option).Where(source => inner.CanPick(source.Situation, source.Option))];
}
