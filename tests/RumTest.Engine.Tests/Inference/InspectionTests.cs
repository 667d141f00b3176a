using System.Globalization;
using System.Numerics;

namespace RumTest.Tests.Inference;

public class InspectionTests
{
    private static KsTestResult Rejected(int periods = 5) =>
        new SimulatedPopulation(periods, 3, 100, 0.8, 1).Draw(RunContext.Silent).Test();

    private static string[] Failures(KsTestResult result) =>
        [.. Certificate.Check(result, RunContext.Silent).Where(check => !check.Passed).Select(check => check.Check)];

    private static KsTestResult With(KsTestResult result, Mixture mixture, double? distance = null) =>
        new(
            result.Description,
            result.Outcome with
            {
                SquaredDistance = distance ?? result.SquaredDistance,
            },
            result.Fit with
            {
                Mixture = mixture,
            },
            new Lazy<string>(""),
            result.Problem,
            default
        );

    [Fact]
    public void Counts_match_every_survey_window() =>
        Assert.All(Reference.SurveyRows("fes-windows"), row =>
            Assert.Equal(
                BigInteger.Parse(row["rational_types"], CultureInfo.InvariantCulture),
                TypeCount.Of(row.Window.Patches(), false, 0, 1, RunContext.Silent).RationalTypes
            )
        );

    [Theory]
    [InlineData(6, "Sampled")]
    [InlineData(14, "Guided")]
    public void An_estimated_count_is_within_its_error(int budgets, string method)
    {
        PatchSet patches = new SimulatedPopulation(budgets, 2, 500, 0, 1).Draw(RunContext.Silent).Patches();
        TypeCount exact = TypeCount.Of(patches, false, 0, 1, RunContext.Silent),
            estimate = TypeCount.Of(patches, true, 20_000, 1, RunContext.Silent);
        Assert.Equal(method, estimate.Method);
        Assert.Equal((double)exact.RationalTypes, (double)estimate.RationalTypes, 4 * estimate.StandardError);
        Assert.InRange(estimate.StandardError / (double)exact.RationalTypes, 0.001, 0.2);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void The_list_of_types_is_that_of_brute_force_and_each_ranking_explains_its_type(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        RationalType[] types = [.. RationalType.All(new BudgetDesign(patches), null, RunContext.Silent)];
        Assert.Equal(BruteForce.RationalTypes(patches), types.Select(type => type.Patches.ToArray()));
        Assert.All(types, type =>
            Assert.All(type.Below!, pick =>
                Assert.Empty(pick.Value.Except(type.Ranking.TakeWhile(period => period != pick.Key)))
            )
        );
    }

    [Fact]
    public void Residuals_add_up_to_the_statistic()
    {
        KsTestResult result = Rejected();
        Assert.Equal(result.Statistic, result.Residuals().Sum(row => row.Contribution), 1e-9);
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 6, MemberType = typeof(Designs))]
    public void A_true_result_passes_by_another_method(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        foreach (
            KsTestResult result in Stages.MethodsFor(patches).Select(method => patches.Test(new() { Pricing = method }))
        )
        {
            CertificateCheck[] checks = Certificate.Check(result, RunContext.Silent);
            Assert.All(checks, check => Assert.True(check.Passed, check.Check));
            Assert.DoesNotContain(result.Pricing, checks[^1].Detail);
        }
    }

    [Fact]
    public void The_second_opinions_for_large_designs_agree_with_the_graph()
    {
        var model = Designs.Small(3, goods: 3, periods: 8).Patches().Rankings();
        double[] scores = Designs.Scores(new Random(1), model.Layout.OptionCount);
        double best = SecondOpinion.BestScore(model.Capabilities, PricingMethod.Mip, scores, RunContext.Silent).Best;
        Assert.Equal(best, SecondOpinion.SearchRankings(model.Capabilities, scores, RunContext.Silent)!.Value, 1e-12);
        Assert.Equal(
            best,
            SecondOpinion.SolveWithScip(new OrderingProgramme(model.Rule), scores, RunContext.Silent),
            1e-12
        );
    }

    [Fact]
    public void A_tampered_weight_fails()
    {
        KsTestResult result = Rejected();
        Mixture mixture = result.Fit.Mixture;
        Assert.Contains(
            "Orthogonal",
            Failures(With(result, mixture with { Weights = [mixture.Weights[0] + 1e-6, .. mixture.Weights[1..]] }))
        );
        Assert.Equal(
            ["NonNegative"],
            Failures(
                With(
                    result,
                    new Mixture([.. mixture.Types, mixture.Types[0], mixture.Types[0]], [.. mixture.Weights, 0.1, -0.1])
                )
            )
        );
        Assert.Equal(["Distance"], Failures(With(result, mixture, result.SquaredDistance * 1.000001)));
    }

    [Fact]
    public void A_cyclic_type_fails()
    {
        KsTestResult result = Rejected();
        int[] belowMost = [.. Enumerable.Range(0, 5).Select(result.Fit.Types.Layout.Start)];
        Assert.Equal(
            ["Acyclic"],
            Failures(
                With(result, new Mixture([.. result.Fit.Mixture.Types, belowMost], [.. result.Fit.Mixture.Weights, 0]))
            )
        );
    }

    [Fact]
    public void A_solve_that_was_stopped_early_fails()
    {
        KsTestResult result = Rejected();
        Projector projector = result.Problem.CreateProjector();
        double distance = projector.Project(
            result.Fit.Estimate,
            StopRule.Never with
            {
                Below = result.SquaredDistance * 1.01,
            },
            RunContext.Silent
        );
        Assert.Equal(["NoImprovingType"], Failures(With(result, projector.Active.ToMixture(), distance)));
    }

    [Fact]
    public void A_time_limit_leaves_the_range_that_p_can_take()
    {
        BootstrapResult result = Rejected(8)
            .PValue(
                new()
                {
                    Replications = 10_000_000,
                    Bound = BootstrapBound.None,
                    TimeLimit = TimeSpan.FromSeconds(0.3),
                }
            );
        Assert.Equal((null, null, null), (result.PValue, result.CriticalValue95, result.Distribution));
        Assert.Equal(1 - (result.Completed / 1e7), result.PValueUpper - result.PValueLower, 1e-12);
    }
}
