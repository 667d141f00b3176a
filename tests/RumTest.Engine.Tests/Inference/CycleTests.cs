namespace RumTest.Tests.Inference;

public class CycleTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 20, MemberType = typeof(Designs))]
    public void Every_rational_type_on_budgets_obeys_every_inequality(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        AssertObeyed(BudgetDomain.Of(patches), BruteForce.RationalTypes(patches));
    }

    [Theory]
    [MemberData(nameof(Models.SetsAndGroupsTests.Kinds), MemberType = typeof(Models.SetsAndGroupsTests))]
    public void Every_ranking_obeys_every_inequality_on_menus(int seed, string several, bool joined)
    {
        var menus = RandomMenus.Of(seed, several == "" ? null : Enum.Parse<SeveralChosen>(several), joined);
        AssertObeyed(MenuDomain.Of(menus.Data), [.. menus.Ranks.Select(menus.PicksOf)]);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void Households_without_patches_give_the_excesses_of_their_patches(int seed)
    {
        BudgetData data = Designs.Small(seed);
        var design = new BudgetDesign(data.Patches());
        var onPatches = new CycleEstimate(
            CycleDesign.SystemOn(design.Domain, 3, RunContext.Silent),
            design.Estimate(new(), RunContext.Silent),
            RunContext.Silent
        );
        Close.Equal(onPatches.Z, EstimateOf(data).Z, 1e-9);
    }

    [Fact]
    public void The_bootstrap_is_that_of_plain_sums_at_every_width_and_on_any_threads()
    {
        const int Replications = 203;
        CycleEstimate estimate = EstimateOf(new SimulatedPopulation(18, 8, 400, 0.2, 1).Draw(RunContext.Silent));
        Assert.Contains(estimate.System.Layout.Situations, budget => estimate.System.Layout.Size(budget) > 64);
        DrawReader read = estimate.Sample.ResampleUnclipped(1, Replications, RunContext.Silent).CreateReader();
        double[][] noise = [.. Enumerable.Range(0, Replications).Select(NoiseOf)];
        double[] spread = [.. estimate.Cycles.Select((_, k) => Math.Sqrt(noise.Average(row => row[k] * row[k])))];
        noise = Array.ConvertAll(noise, row =>
            row.Zip(spread, (own, rms) => rms is > 1e-9 and < 1 ? own / rms : own).ToArray()
        );
        double c = noise.Select(row => -row.Min()).Order().ElementAt(201);
        double[] expected =
        [
            .. noise.Select(row => row.Zip(estimate.Z, (own, z) => own + Math.Min(z + c, 0)).Max()).Order(),
        ];

        var options = new BootstrapOptions { Replications = Replications };
        double[] scalar = new CycleBootstrap(estimate, options, new() { Threads = 1 }, SimdWidth.Scalar).Maxima;
        Close.Equal(expected, scalar, 1e-5);
        Assert.Equal(scalar, new CycleBootstrap(estimate, options, new() { Threads = 3 }, Simd.Best).Maxima);
        Assert.Equal(0.005 + (expected.Count(largest => largest >= 2.5) / 203.0), CycleBootstrap.PValueOf(2.5, scalar));

        double[] NoiseOf(int replication)
        {
            var draw = new double[estimate.Sample.Estimate.Length];
            read(replication, draw);
            double[] terms = TermsOf(estimate.System, Vectors.Difference(draw, estimate.Sample.Unclipped));
            return
            [
                .. estimate.Cycles.Zip(estimate.Errors, (cycle, error) => cycle.Terms.Sum(term => terms[term]) / error),
            ];
        }
    }

    [Fact]
    public void A_violation_is_told_in_words_with_the_least_irrational_share()
    {
        CycleTestResult result = Run(Designs.Data([Period("1985", [2, 1], 620), Period("1987", [1, 2], 530)]));
        CycleViolation only = Assert.Single(result.Violations);
        Assert.Equal(
            "62% in 1985 could have afforded their bundle at 1987's budget, and 47% in 1987 at 1985's. For rational people these add up to at most 100%.",
            only.Description
        );
        Assert.Equal(0.09 / Math.Sqrt(((622.0 * 382) + (472.0 * 532)) / 1004 / 1004 / 1000), only.Z, 1e-9);
        Assert.Equal(0.09 - (1.645 * 0.022), result.LeastIrrationalShare!.Value, 0.005);
        Assert.Equal(0.005, result.PValue);

        static PeriodSample Period(string label, double[] prices, int onFirstGood) =>
            new()
            {
                Label = label,
                Prices = prices,
                Shares = [.. Enumerable.Range(0, 1000).SelectMany(h => h < onFirstGood ? new[] { 1.0, 0 } : [0, 1.0])],
                Expenditure = [.. Enumerable.Repeat(1.0, 1000)],
            };
    }

    [Fact]
    public void It_takes_more_than_64_budgets_and_offers_pairs_where_triples_are_too_many()
    {
        BudgetData data = new SimulatedPopulation(230, 8, 15, 0, 1).Draw(RunContext.Silent);
        Assert.Contains(
            "-MaxLength 2",
            Stages.Fails("TooManyInequalities", () => Run(data, estimator: Estimator.Frequency)).Message
        );
        Assert.InRange(Run(data, 2, Estimator.Frequency, replications: 20).InequalityCount, 20_000, 230 * 229 / 2);
        Assert.Contains("Invoke-CycleTest", Stages.Fails("TooManyPeriods", () => data.Patches()).Message);
    }

    [Fact]
    public void Budgets_match_the_reference() =>
        Assert.All(Reference.SurveyRows("cycles-budgets"), row =>
        {
            BudgetData data = row["data"].Split(' ') switch
            {
                ["fes", string goods, ..] => Reference.Survey(goods[0] - '0'),
                ["hixdata", ..] => Reference.Table(
                    TestFiles.Outside("outside/hixdata.rda"),
                    options: new()
                    {
                        PeriodFromPrices = true,
                        ShareColumn = ["s*"],
                        PriceColumn = ["p*"],
                        LogPrice = true,
                        ExpenditureColumn = "log_y",
                        LogExpenditure = true,
                    }
                ),
                _ => Reference.Table(TestFiles.InRepository("tests/reference/two-goods-50.csv")),
            };
            AssertMatches(row, Run(data, row.Whole("max_length"), Enum.Parse<Estimator>(row["estimator"])));
        });

    [Fact]
    public void Menus_match_the_reference()
    {
        ChoiceData[] sets =
        [
            .. Reference.Menus("abkk-lotteries", new() { GroupBy = ["frame"] }),
            .. Reference.Menus("mms-domains", new() { GroupBy = ["domain"] }),
        ];
        Assert.All(Reference.Rows("cycles-menus"), row =>
            AssertMatches(row, Run(sets.Single(data => data.Group == row["group"])))
        );
    }

    /// <summary>The expected values are from p.adjust in R 4.2.</summary>
    [Theory]
    [InlineData(AdjustmentMethod.Holm, new[] { 0.15, 0.007, 1, 0.15, 0.15, 0.066, 1 })]
    [InlineData(AdjustmentMethod.BenjaminiYekutieli, new[] { 0.1452, 0.01815, 1, 0.136125, 0.136125, 0.099825, 1 })]
    [InlineData(AdjustmentMethod.BenjaminiHochberg, new[] { 0.056, 0.007, 0.58333333333, 0.0525, 0.0525, 0.0385, 0.9 })]
    public void Adjusted_p_values_are_those_of_R(AdjustmentMethod method, double[] expected) =>
        Close.Equal(
            expected,
            Adjustment.Of([0.04, 0.001, 0.5, 0.03, 0.03, 0.011, 0.9], method).Select(found => found.PValue),
            1e-9
        );

    private static CycleTestResult Run(
        object data,
        int maxLength = 3,
        Estimator estimator = default,
        int replications = 1000
    ) =>
        new CycleTest(
            new() { MaxLength = maxLength },
            new(),
            new() { Estimator = estimator },
            new() { Replications = replications }
        ).Run(data, RunContext.Silent)!;

    private static CycleEstimate EstimateOf(BudgetData data)
    {
        CycleDesign design = CycleDesign.Of(data, new(), new(), 3, RunContext.Silent)!;
        return new CycleEstimate(design.System, design.Sample, RunContext.Silent);
    }

    private static void AssertMatches(ReferenceRow row, CycleTestResult found)
    {
        Assert.Equal(row.Number("statistic"), found.Statistic, 1e-5);
        Assert.Equal(row.Number("p"), found.PValue!.Value, 0.06);
    }

    private static void AssertObeyed(Domain domain, int[][] types)
    {
        CycleSystem system = CycleDesign.SystemOn(domain, 3, RunContext.Silent);
        var reached = new double[system.Cycles.Count];
        foreach (int[] type in types)
        {
            var shares = new double[domain.Layout.OptionCount];
            Vectors.AddAt(shares, type, 1);
            double[] terms = TermsOf(system, shares);
            reached =
            [
                .. system.Cycles.Zip(reached, (cycle, most) => Math.Max(most, cycle.Terms.Sum(term => terms[term]))),
            ];
        }

        Assert.All(system.Cycles.Zip(reached), at => Assert.InRange(at.Second, 0, at.First.Most));
        Assert.True(system.Cycles.Count == 0 || system.Cycles.Zip(reached).Any(at => at.Second == at.First.Most));
    }

    private static double[] TermsOf(CycleSystem system, double[] values)
    {
        var terms = new double[system.TermCount];
        foreach ((int t, int option) in system.Layout.Options)
        {
            int place = option - system.Layout.Start(t);
            system.Events[t].ForEach(own => terms[own.Term] += Holds(own) ? values[option] : 0);
            foreach ((int term, ChoiceEvent first, ChoiceEvent second) in system.Pairs[t])
            {
                terms[term] += Holds(first) && Holds(second) ? values[option] : 0;
                terms[term + 1] += Holds(first) || Holds(second) ? values[option] : 0;
            }

            bool Holds(ChoiceEvent own) => own.Options[place / 64].Has(place % 64);
        }

        return terms;
    }
}
