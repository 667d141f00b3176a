namespace RumTest.Tests.Models;

public class BudgetModelTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 30, MemberType = typeof(Designs))]
    public void Pricing_finds_the_best_of_all_rational_types(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        int[][] types = BruteForce.RationalTypes(patches);
        var random = new Random(seed);
        foreach (PricingMethod method in Stages.MethodsFor(patches))
        {
            IPricer pricer = patches.Rankings().Plan(RunContext.Silent, method).CreatePricer();
            for (int round = 0; round < 4; round++)
            {
                double[] scores = Designs.Scores(random, patches.PatchCount);
                var found = new int[patches.PeriodCount];
                Priced priced = pricer.Price(scores, double.PositiveInfinity, found, CancellationToken.None);
                double best = types.Max(type => type.Sum(patch => scores[patch]));
                Assert.Contains(types, type => type.SequenceEqual(found));
                Close.Equal(
                    [best, best, best],
                    [found.Sum(patch => scores[patch]), priced.Score, priced.Ceiling],
                    1e-12
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 30, MemberType = typeof(Designs))]
    public void The_count_and_the_exact_mean_are_those_of_the_list(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        int[][] types = BruteForce.RationalTypes(patches);
        TypeCounter counter = TypeCounter.TryCreate(BelowSets.Of(patches), RunContext.Silent)!;
        Assert.Equal(types.Length, counter.Count(RunContext.Silent));
        Close.Equal(BruteForce.Mean(types, patches.PatchCount), counter.Mean(RunContext.Silent), 1e-14);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 6, MemberType = typeof(Designs))]
    public void Sampled_types_are_rational_and_use_every_patch(int seed)
    {
        PatchSet patches = Designs.Small(seed, periods: 9).Patches();
        var sets = BelowSets.Of(patches);
        var sampler = new TypeSampler(sets);
        var random = new RandomStream(seed, "types");
        foreach (Patch patch in patches.Patches)
        {
            int[] through = sampler.ByRanking(patches.Periods.ToList().IndexOf(patch.Period), patch.Index, ref random);
            Assert.Contains(patch.Index, through);
            Assert.All([through, sampler.ByRepair(ref random, RunContext.Silent)], type =>
                Assert.True(BruteForce.IsAcyclic(type.Select(i => patches.Patches[i])))
            );
        }

        double[] mean = MeanType.Sampled(patches.Rankings(), seed, RunContext.Silent).Shares;
        Assert.DoesNotContain(0, mean);
        Assert.Equal(patches.PeriodCount, mean.Sum(), 1e-9);
    }
}
