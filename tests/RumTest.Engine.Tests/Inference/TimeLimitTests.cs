namespace RumTest.Tests.Inference;

public class TimeLimitTests
{
    [Theory]
    [MemberData(nameof(Designs.Seeds), 10, MemberType = typeof(Designs))]
    public void At_every_step_the_gap_holds_the_statistic_and_at_the_end_it_is_closed(int seed)
    {
        KsTestResult test = Designs.Small(seed, periods: 7).Test();
        TestProblem problem = test.Problem;
        var gap = new StatisticGap(problem.Types.Capabilities, problem.Metric, problem.Sample, RunContext.Silent);
        gap.Relax();
        ProjectionWatch narrow = gap.Watch(problem.Pricing);
        problem.CreateProjector().Project(problem.Sample.Estimate, StopRule.Never, RunContext.Silent, Check);
        Assert.Equal(test.Statistic, gap.StatisticLower, 1e-6);

        void Check(double distance, ReadOnlySpan<double> scores, double ceiling)
        {
            narrow(distance, scores, ceiling);
            Assert.InRange(test.Statistic, gap.StatisticLower - 1e-9, gap.StatisticUpper + 1e-9);
        }
    }

    [Fact]
    public void A_passed_deadline_gives_bounds_and_a_warning_and_a_far_one_the_result()
    {
        var design = new BudgetDesign(Designs.Small(3, periods: 7).Patches());
        List<string> warnings = [];
        var context = new RunContext { Warn = warnings.Add };
        using var far = new Deadline(TimeSpan.FromHours(1), context);
        var result = Assert.IsType<KsTestResult>(KsTest.RunUntil(far, design, new(), context));
        Assert.Equal(KsTest.Run(design, new(), RunContext.Silent).Statistic, result.Statistic);
        Assert.Empty(warnings);

        using var passed = new Deadline(TimeSpan.Zero, context);
        Assert.True(passed.Context.Cancellation.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));
        var unfinished = Assert.IsType<UnfinishedTest>(KsTest.RunUntil(passed, design, new(), context));
        Assert.Null(unfinished.Statistic);
        Assert.InRange(result.Statistic, unfinished.StatisticLower, unfinished.StatisticUpper);
        Assert.Contains("-TimeLimit", Assert.Single(warnings));
    }

    [Fact]
    public void Long_work_is_announced_before_it_starts_and_the_users_stop_is_no_time_limit()
    {
        var design = new BudgetDesign(new SimulatedPopulation(34, 3, 500, 0.3, 1).Draw(RunContext.Silent).Patches());
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        string warning = "";
        var context = new RunContext { Cancellation = stop.Token, Warn = StopAtForecast };
        using var deadline = new Deadline(TimeSpan.FromHours(1), context);
        Assert.ThrowsAny<OperationCanceledException>(() => KsTest.RunUntil(deadline, design, new(), context));
        Assert.Matches(@"roughly \d+ minutes.*fewer budgets or goods", warning);

        void StopAtForecast(string message)
        {
            warning = message;
            stop.Cancel();
        }
    }
}
