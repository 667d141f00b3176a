using RumTest.SizeStudy;

namespace RumTest.Tests.Inference;

public sealed class SizeTests
{
    private readonly List<string> _warnings = [];

    private RunContext Context => new() { Warn = _warnings.Add };

    [Theory]
    [InlineData(200, 1, null, false)]
    [InlineData(200, 2, null, false)]
    [InlineData(5, 5, null, false)]
    [InlineData(20, 20, null, false)]
    [InlineData(200, 2, 5, false)]
    [InlineData(200, 2, 1, true)]
    public void Thin_menus_are_seldom_rejected_when_rational(int choices, int fromThinMenu, int? perCluster, bool panel)
    {
        var population = new MenuPopulation
        {
            Choices = choices,
            FromThinMenu = fromThinMenu,
            PerCluster = perCluster,
            IsPanel = panel,
            Loyalty = perCluster is null ? 0 : 0.8,
        };
        Assert.InRange(new SizeDesign("thin", population.Draw).Simulate(irrational: false, 400).Default!.Value, 0, 0.1);
    }

    [Fact]
    public void A_thin_menu_no_longer_hides_a_violation_elsewhere()
    {
        var population = new MenuPopulation { Choices = 200, FromThinMenu = 2 };
        Rates power = new SizeDesign("thin", population.Draw).Simulate(irrational: true, 100);
        Assert.InRange(power.Default!.Value, 0.9, 1);
        Assert.InRange(power.Papers!.Value, 0.3, 0.7);
    }

    [Fact]
    public void Wild_resamples_have_the_cluster_robust_variance_around_the_fit()
    {
        // Three people choose x0 from the pair 3 of 4, 0 of 2 and 1 of 4 times. Around one half they are off by 1, -1 and
        // -1.
        MenuChoice[] choices = [new(0, 0, 3), new(1, 0, 1), new(1, 1, 2), new(0, 2, 1), new(1, 2, 3)];
        var data = new ChoiceData(null, ["x0", "x1"], [new MenuSample(0b11, choices)], true, new("test"));
        DrawReader read = new MenuDesign(data)
            .Estimate(new(), RunContext.Silent)
            .ResampleAround([0.5, 0.5], 1)
            .CreateReader();
        var draw = new double[2];
        double[] errors = [.. Enumerable.Range(0, 20_000).Select(ErrorOf)];
        Assert.Equal(0, errors.Average(), 0.004);
        Assert.Equal(3 / 100.0, errors.Average(error => error * error), 0.001);

        double ErrorOf(int replication)
        {
            read(replication, draw);
            Assert.Equal(1, draw.Sum(), 1e-12);
            return draw[0] - 0.5;
        }
    }

    [Fact]
    public void The_effective_size_matches_the_reference()
    {
        BootstrapResult result = BudgetWindows
            .Between(Reference.Survey(3), "75", "81")
            .Test()
            .PValue(new() { TauRule = TauRule.EffectiveSize, Replications = 10 });
        Assert.Equal(42.581567, result.EffectiveSampleSize!.Value, 1e-5);
        Assert.Equal(0.296816, result.Tau!.Value, 1e-6);
    }

    [Fact]
    public void Survey_weights_lower_the_effective_size_by_Kishs_formula()
    {
        BudgetData plain = Designs.Small(1);
        double[] weights = [.. Enumerable.Range(0, 30).Select(household => household < 10 ? 4.0 : 1)];
        BudgetData weighted = Designs.Data([.. plain.Samples.Select(sample => sample with { Weight = weights })]);
        Assert.Equal(30, plain.Test().EffectiveSampleSize!.Value, 1e-9);
        Assert.Equal(60.0 * 60 / 180, weighted.Test().EffectiveSampleSize!.Value, 1e-9);
    }

    [Fact]
    public void A_warning_gives_both_p_values_exactly_when_only_the_papers_tau_rejects()
    {
        var options = new BootstrapOptions { Replications = 100 };
        HashSet<(bool, bool)> seen = [];
        foreach (double share in (double[])[0, 0.25, 0.7])
        {
            BudgetData data = new SimulatedPopulation(8, 3, 120, share, 1).Draw(RunContext.Silent);
            foreach (KsTestResult test in BudgetWindows.Sliding(data, 3, 1).Select(window => window.Test()))
            {
                _warnings.Clear();
                double papers = Bootstrap.Run(test, options, Context).PValue!.Value;
                double other = Bootstrap
                    .Run(test, options with { TauRule = TauRule.EffectiveSize }, Context)
                    .PValue!.Value;
                string[] said =
                [
                    .. _warnings.Where(warning => warning.Contains("EffectiveSize", StringComparison.Ordinal)),
                ];
                Assert.Equal(papers <= 0.05 && other > 0.05 ? 1 : 0, said.Length);
                Assert.All(said, warning =>
                    Assert.Matches(FormattableString.Invariant($"p = {papers} .* p = {other} "), warning)
                );
                seen.Add((papers <= 0.05, other <= 0.05));
            }
        }

        Assert.Superset(new HashSet<(bool, bool)> { (false, false), (true, false), (true, true) }, seen);
    }

    [Theory]
    [InlineData(new[] { 560.0, 440, 560, 440 }, Weighting.Auto, null)]
    [InlineData(new[] { 520.0, 480, 520, 480 }, Weighting.Auto, "narrow rejection")]
    [InlineData(new[] { 500.0, 500, 2, 0 }, Weighting.Equal, "has 2 choices")]
    public void A_rejection_that_simulations_doubt_is_warned_of(double[] counts, Weighting weighting, string? expected)
    {
        double[][] prices =
        [
            [1, 2],
            [2, 1],
        ];
        KsTestResult test = prices.Patches().Test(new() { Weighting = weighting }, counts);
        var options = new BootstrapOptions { Replications = 5000, Resampling = Resampling.Sample };
        Assert.InRange(Bootstrap.Run(test, options, Context).PValue!.Value, 0, 0.05);
        Assert.Equal(expected is null ? 0 : 1, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Contains(expected!, warning));
    }

    [Fact]
    public void A_regression_cannot_be_resampled_from_the_fit()
    {
        KsTestResult test = new SimulatedPopulation(3, 3, 100, 0.3, 1).Draw(RunContext.Silent).Test();
        Stages.Fails("InvalidResampling", () => test.PValue(new() { Resampling = Resampling.Fitted }));
    }

    [Fact]
    public void Menus_have_nothing_to_reject_exactly_when_every_type_is_rational()
    {
        var random = new Random(1);
        HashSet<bool> seen = [];

        // Every alternative must be on some menu.
        ulong[] alone = [.. Enumerable.Range(0, 6).Select(BitSet.Of)];
        for (int trial = 0; trial < 200; trial++)
        {
            ulong[] menus = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => RandomMenu()).Union(alone)];
            IEnumerable<MenuSample> samples = menus.Select(menu => new MenuSample(
                menu,
                [new MenuChoice(menu.First(), 0, 1)]
            ));
            var design = new MenuDesign(
                new ChoiceData(null, ["a", "b", "c", "d", "e", "f"], samples, false, new("test"))
            );
            _warnings.Clear();
            KsTest.Run(design, new(), Context);
            int types = menus.Aggregate(1, (product, menu) => product * menu.Size());
            bool allRational = RationalType.All(design, null, RunContext.Silent).Count() == types;
            Assert.Equal(
                allRational,
                _warnings.Any(warning => warning.Contains("nothing to reject", StringComparison.Ordinal))
            );
            seen.Add(allRational);
        }

        Assert.Equal(2, seen.Count);

        ulong RandomMenu() => BitSet.FromIndices(Enumerable.Range(0, 3).Select(_ => random.Next(6)));
    }

    [Theory]
    [InlineData("1,a,1,2,1,1", false)]
    [InlineData("1,a,1,2,1,1\n2,a,1,2,3,3", false)]
    [InlineData("1,a,1,2,1,1\n2,a,1,2,3,0", false)]
    [InlineData("1,a,1,2,1,1\n2,a,2,1,1,1", true)]
    [InlineData("1,a,1,1,1,1\n2,a,1,2,2,0", true)]
    public void A_person_whose_budgets_never_meet_has_nothing_to_reject(string rows, bool canFail)
    {
        using var scratch = new Scratch();
        BudgetData data = Reference.Table(
            scratch.Write("people.csv", "period,cluster,price_x,price_y,quantity_x,quantity_y\n" + rows)
        );
        Assert.Equal(canFail, AxiomCheck.Of(BudgetPanel.Of(data, 1e-9), Context).Single().CanFail);
        Assert.Equal(
            !canFail,
            _warnings.Any(warning => warning.Contains("nothing to reject", StringComparison.Ordinal))
        );
    }
}
