namespace RumTest.Questions;

/// <summary>
/// The observed budgets, cut into patches by each other and by any new budget, with the estimate on those patches.
/// </summary>
internal sealed class BudgetBoundSetup
{
    public BudgetBoundSetup(PatchSet patches, TestOptions options, RunContext context)
    {
        var design = new BudgetDesign(patches);
        ChoiceSample sample = design.Estimate(options, context);
        sample.WarnOfFewHouseholds(patches.Window, context);
        All = new TypeFamily(BudgetDomain.Of(patches), sample.Layout.SituationCount, context);
        Problem = All.Observed == patches.PeriodCount
            ? new TestProblem(All.Types, sample, All.Pricing, options.Weighting)
            : ObservedProblem(sample, options.Weighting);
        Account = Account.Of(design.Describe(options), All.Types, sample, Problem.Weighting);
        Forecast.WarnOfLongStatistic(patches.Window, design.Domain, context);
    }

    public TypeFamily All { get; }

    public TestProblem Problem { get; }

    public Account Account { get; }

    /// <summary>The picks on all budgets of some rational type that makes these observed picks.</summary>
    public int[] Extend(int[] picks, ObservedPricer pricer, RunContext context)
    {
        if (picks.Length == All.Types.Layout.SituationCount)
        {
            return picks;
        }

        var scores = new double[Problem.Layout.OptionCount];
        Vectors.AddAt(scores, picks, 1);
        pricer.Best(scores, picks.Length, context);
        return pricer.AllPicks;
    }

    /// <summary>
    /// A type with its path. One rule for all types, to rank the first open budget next, makes their paths meet often.
    /// </summary>
    /// <param name="ahead">Per budget, those that the type's picks and its kind need ranked before it.</param>
    /// <param name="kindsAfter">The kinds that are allowed when just this set is ahead of the deciding budget.</param>
    public KindedType Kinded(int[] allPicks, int kind, ulong[] ahead, int deciding, Func<ulong, int[]> kindsAfter)
    {
        return new KindedType(allPicks[..All.Observed], kind, Path());

        IEnumerable<PathStep> Path()
        {
            for (ulong ranked = 0; ranked != BitSet.All(ahead.Length);)
            {
                int budget = Enumerable
                    .Range(0, ahead.Length)
                    .First(next => !ranked.Has(next) && ahead[next].Within(ranked));
                int[] picked = budget < All.Observed ? [allPicks[budget]] : [];
                ulong after = ranked | BitSet.Of(budget);
                yield return new PathStep(
                    ranked,
                    after,
                    picked.FirstOrDefault(),
                    picked,
                    budget == deciding ? kindsAfter(ranked) : null
                );
                ranked = after;
            }
        }
    }

    /// <summary>Per budget, those that its pick lies below.</summary>
    public ulong[] Ahead(int[] allPicks) =>
        Array.ConvertAll(allPicks[..All.Types.Layout.SituationCount], patch => All.Types.Sets.OfPatch[patch]);

    /// <summary>The test on the observed budgets alone, with the finer patches that the new one cuts them into.</summary>
    private TestProblem ObservedProblem(ChoiceSample sample, Weighting weighting)
    {
        ulong observed = BitSet.All(All.Observed);
        ulong[][] perBudget = [.. sample.Layout.Situations.Select(WithoutNewBudget)];
        var budgets = new BudgetDomain(new BelowSets(perBudget), [.. All.Types.Domain.Situations.SkipLast(1)], null);
        return new TestProblem(
            new BudgetRankings(budgets),
            sample,
            new PricingPlan(All.Pricing.Method, All.CreatePricer),
            weighting
        );

        ulong[] WithoutNewBudget(int budget) =>
            Array.ConvertAll(All.Types.Sets.On(budget).ToArray(), below => below & observed);
    }
}
