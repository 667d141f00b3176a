using RumTest.Tests.Numerics;

namespace RumTest.Tests.Projection;

public class ScreenTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void At_every_width_a_decision_is_a_true_bound_and_a_near_tie_is_left_open(int seed)
    {
        KsTestResult test = Designs.Small(seed, periods: 7).Test();
        TestProblem problem = test.Problem;
        var graph = new SoftGraph(
            GraphFlows.Of(problem.Pricing.Graph!, test.Fit.Mixture, RunContext.Silent),
            test.Fit.Metric,
            test.Fit.Fitted()
        );
        double[] target =
        [
            .. test.Fit.Estimate.Zip(Designs.Scores(new Random(seed), test.PatchCount), (share, noise) =>
                share + (0.1 * noise)
            ),
        ];
        double distance = problem.CreateProjector().Project(target, StopRule.Never, RunContext.Silent);
        foreach (SimdWidth width in CholeskyFactorTests.Widths)
        {
            Assert.InRange(Decide(width, 0.98 * distance)!.Value, 0.98 * distance, distance + 1e-14);
            Assert.InRange(Decide(width, 1.02 * distance)!.Value, distance - 1e-14, 1.02 * distance);
            Assert.Null(Decide(width, distance * (1 - 1e-9)));
        }

        double? Decide(SimdWidth width, double threshold)
        {
            Screen screen = Screen.For(graph, threshold, width);
            int lane = screen.Lanes - 1;
            target.CopyTo(screen.Target(lane));
            screen.Start(lane);
            do
            {
                screen.Advance();
            } while (screen.Decide(lane) is null && screen.Steps(lane) < 3000);
            return screen.Decide(lane);
        }
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 6, MemberType = typeof(Designs))]
    public void A_soft_flow_is_a_whole_number_of_rational_types_and_the_hard_pass_is_pricing(int seed)
    {
        KsTestResult test = Designs.Small(seed).Test();
        double[] scores = Designs.Scores(new Random(seed), test.PatchCount);
        var graph = new SoftGraph(
            GraphFlows.Of(test.Problem.Pricing.Graph!, test.Fit.Mixture, RunContext.Silent),
            test.Fit.Metric,
            test.Fit.Fitted()
        );
        double best = new GraphPricer(graph.Graph)
            .Price(scores, 0, new int[test.PeriodCount], CancellationToken.None)
            .Score;
        foreach (
            (double[] flow, double hard) in CholeskyFactorTests.Widths.Select(width =>
                width switch
                {
                    SimdWidth.Wide => Pass<FloatWide>(graph, scores),
                    SimdWidth.Native => Pass<FloatNative>(graph, scores),
                    _ => Pass<FloatScalar>(graph, scores),
                }
            )
        )
        {
            Assert.Equal(best, hard, 1e-5);
            Assert.All(Enumerable.Range(0, test.PeriodCount), t =>
                Assert.Equal(SoftGraph.TotalFlow, flow[test.Problem.Layout.Range(t)].Sum())
            );
            Assert.Equal(
                0,
                test.Problem.CreateProjector()
                    .Project(
                        Array.ConvertAll(flow, amount => amount / SoftGraph.TotalFlow),
                        StopRule.Never,
                        RunContext.Silent
                    )
            );
        }
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 4, MemberType = typeof(Designs))]
    public void The_screen_decides_nearly_all_replications_and_changes_no_p(int seed)
    {
        KsTestResult test = new SimulatedPopulation(9, 2 + (seed % 2), 200, 0.2, seed).Draw(RunContext.Silent).Test();
        List<string> said = [];
        var options = new BootstrapOptions { Replications = 200 };
        Assert.Equal(
            test.PValue(options with { Bound = BootstrapBound.None }).PValue,
            Bootstrap.Run(test, options, new RunContext { Verbose = said.Add }).PValue
        );
        Assert.Matches(
            @"the master the other (\d|10)\.$",
            said.Single(line => line.StartsWith("Simple rules", StringComparison.Ordinal))
        );
    }

    private static unsafe (double[] Flow, double Best) Pass<TV>(SoftGraph graph, double[] scores)
        where TV : unmanaged, IFloatLanes<TV>
    {
        var passes = new SoftGraphPasses<TV>(graph);
        for (int i = 0; i < scores.Length; i++)
        {
            passes.Options[i] = TV.All((float)scores[i]);
        }

        TV best = passes.BestScore();
        passes.FindFlow();
        return ([.. scores.Select((_, i) => (double)*(float*)(passes.Options + i))], *(float*)&best);
    }
}
