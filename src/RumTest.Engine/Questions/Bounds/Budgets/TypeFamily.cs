namespace RumTest.Questions;

/// <summary>
/// The rational types on the observed budgets and any others, whose patches may rule some observed patches out altogether.
/// </summary>
/// <param name="observed">How many of the budgets have data. They come first.</param>
internal sealed class TypeFamily(BudgetDomain budgets, int observed, RunContext context)
{
    private const int SampledTypes = 1000;

    public int Observed => observed;

    public BudgetRankings Types { get; } = new(budgets);

    /// <summary>Planned when it is first needed, as an exact mean needs none.</summary>
    public PricingPlan Pricing => field ??= Types.Plan(context);

    /// <summary>
    /// The types that allow a ranking with one budget before another, or null when none does. An extra budget
    /// with a single patch is put below the first, and the second below it.
    /// </summary>
    public TypeFamily? Ordering(int first, int second)
    {
        BelowSets sets = budgets.Sets;
        ulong extraBudget = BitSet.Of(sets.BudgetCount);
        List<ulong[]> perBudget = [.. Enumerable.Range(0, sets.BudgetCount).Select(t => sets.On(t).ToArray())];
        perBudget[second] = Array.ConvertAll(perBudget[second], below => below | extraBudget);
        perBudget.Add([BitSet.Of(first)]);

        var linked = new BelowSets(perBudget);
        if (!AllowsRanking(linked))
        {
            return null;
        }

        return new TypeFamily(new BudgetDomain(linked, [.. budgets.Situations, ""], null), observed, context);
    }

    public ObservedPricer CreatePricer() => new(Pricing.CreatePricer(), budgets.Layout);

    /// <summary>The share of these types that picks each patch of the observed budgets, and each of the last.</summary>
    public (MeanType Observed, double[] Last) Mean(BootstrapOptions options)
    {
        double[]? exact = options.Tightening switch
        {
            Tightening.Sampled => null,
            Tightening.Exact => MeanType.Of(Types, Tightening.Exact, options.Seed, context).Shares,
            _ => Types.Capabilities.ExactMean!(context),
        };
        double[] shares = exact ?? SampledMean(options.Seed);
        int last = budgets.Layout.Start(budgets.Layout.SituationCount - 1);
        Tightening over = exact is null ? Tightening.Sampled : Tightening.Exact;
        return (new MeanType(shares[..budgets.Layout.End(observed - 1)], over), shares[last..]);
    }

    /// <summary>Ranking a budget never closes another, so it is enough to rank all that are open, in turns.</summary>
    private static bool AllowsRanking(BelowSets sets)
    {
        ulong ranked = 0;
        for (ulong open = sets.OpenBudgets(ranked); open != 0; open = sets.OpenBudgets(ranked))
        {
            ranked |= open;
        }

        return ranked == sets.AllBudgets;
    }

    /// <summary>
    /// The mean of the best types at random scores, and of one through each patch that those leave unused, if there is
    /// one. The test's own sampler needs every patch to be possible.
    /// </summary>
    private double[] SampledMean(int seed)
    {
        OptionLayout layout = budgets.Layout;
        IPricer pricer = Pricing.CreatePricer();
        var picks = new double[layout.OptionCount];
        int types = SampledTypes;
        for (int index = 0; index < SampledTypes; index++)
        {
            context.Progress("Sampling rational types", index, SampledTypes);
            Vectors.AddAt(picks, pricer.Best(RandomScores(index), layout.SituationCount, context), 1);
        }

        foreach (int unused in Enumerable.Range(0, picks.Length).Where(option => picks[option] == 0))
        {
            double[] scores = RandomScores(SampledTypes + unused);
            scores[unused] = layout.SituationCount + 1;
            Vectors.AddAt(picks, pricer.Best(scores, layout.SituationCount, context), 1);
            types++;
        }

        return Array.ConvertAll(picks, count => count / types);

        double[] RandomScores(int index)
        {
            context.ThrowIfCancelled();
            var random = new RandomStream(seed, "tightening", index);
            return Array.ConvertAll(picks, _ => random.NextDouble());
        }
    }
}
