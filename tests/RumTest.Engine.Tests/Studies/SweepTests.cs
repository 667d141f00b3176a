namespace RumTest.Tests.Studies;

public sealed class SweepTests : IDisposable
{
    private static readonly BudgetData Data = new SimulatedPopulation(8, 3, 200, 0.25, 1).Draw(RunContext.Silent);
    private static readonly SweepOptions Options = new(
        new(),
        new(),
        new() { Replications = 100, TauRule = TauRule.EffectiveSize }
    );

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];
    private int _computed;

    private static IEnumerable<(string, double, double?)> Plain =>
        Windows(Data).Select(window => Summary(window.Test().PValue(Options.Bootstrap)));

    private RunContext Context =>
        new()
        {
            Warn = message =>
            {
                lock (_warnings)
                {
                    _warnings.Add(message);
                }
            },
        };

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_sweep_its_shards_and_its_folder_give_the_plain_pipelines_results()
    {
        Assert.Equal(Plain, Run(path: null).Select(Summary));
        Run(new Shard(2, 3));
        Run(new Shard(0, 3));
        Assert.InRange(Read().Length, 5, 8);
        Assert.Matches(@"^\d of 10 windows are missing: '", Assert.Single(_warnings));
        Run(new Shard(1, 3));
        Assert.Equal(Plain, Read().Select(Summary));
        Assert.Equal(Plain, Run().Select(Summary));
        Assert.Equal(20, _computed);
    }

    [Fact]
    public void Shards_are_balanced_and_cover_every_job_once()
    {
        var random = new Random(1);
        double[] costs = [.. Enumerable.Range(0, 100).Select(_ => Math.Exp(4 * random.NextDouble()))];
        int[][] shards = [.. Enumerable.Range(0, 7).Select(shard => new Shard(shard, 7).Jobs(costs))];
        Assert.Equal(Enumerable.Range(0, 100), shards.SelectMany(jobs => jobs).Order());
        Assert.All(shards, jobs => Assert.Equal(1, 7 * jobs.Sum(job => costs[job]) / costs.Sum(), 0.02));
        Assert.Empty(new Shard(200, 300).Jobs(costs));
    }

    [Fact]
    public void A_result_is_reused_only_for_the_same_data_and_options()
    {
        Run();
        SweepOptions[] others =
        [
            Options with
            {
                Bootstrap = Options.Bootstrap with { Seed = 2 },
            },
            Options with
            {
                Test = new() { Degree = 2 },
            },
            Options with
            {
                Patches = new() { Quantile = 0.4 },
            },
        ];
        Array.ForEach(others, options => Run(options: options));
        Assert.Equal(40, _computed);

        // The last period is in one window of each length.
        PeriodSample last = Data.Samples[^1];
        Run(
            data: new BudgetData(
                Data.Goods,
                [
                    .. Data.Samples.SkipLast(1),
                    last with
                    {
                        Expenditure = [last.Expenditure[0] + 0.01, .. last.Expenditure[1..]],
                    },
                ],
                [],
                Data.Origin
            )
        );
        Assert.Equal(42, _computed);
        Assert.Equal(42, Read().Length);
        Assert.Contains("other data or options", Assert.Single(_warnings));
    }

    [Fact]
    public void Merged_goods_are_reused_when_another_system_rounds_their_prices_otherwise()
    {
        BudgetData merged = Merged(Data);
        Run(data: merged);
        Run(data: WithPrices(merged, Math.BitIncrement));
        Assert.Equal(10, _computed);
        Run(data: WithPrices(merged, price => price * (1 + 1e-8)));
        Assert.Equal(20, _computed);

        static BudgetData WithPrices(BudgetData data, Converter<double, double> change) =>
            new(
                data.Goods,
                [.. data.Samples.Select(sample => sample with { Prices = Array.ConvertAll(sample.Prices, change) })],
                [],
                data.Origin
            );
    }

    [Fact]
    public void A_folder_begun_under_exact_keys_is_finished_under_them()
    {
        BudgetData merged = Merged(Data);
        Run(new Shard(0, 2), data: merged.With(merged.Origin with { HasPowers = false }));
        Run(data: merged);
        Assert.Equal((10, 10), (_computed, Read().Length));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void The_companion_files_of_macOS_are_no_results()
    {
        Run();
        Array.ForEach(Directory.GetFiles(_scratch.Folder), file => _scratch.Write($"._{Path.GetFileName(file)}", "\0"));
        Assert.Equal(Plain, Read().Select(Summary));
        File.Delete(Directory.GetFiles(_scratch.Folder, "sweep-plan*")[0]);
        Assert.Equal(Plain.Order(), Read().Select(Summary).Order());
        Assert.Empty(_warnings);
    }

    [Fact]
    public void A_damaged_file_is_reported_and_computed_again()
    {
        Run();
        string[] files = [.. Directory.GetFiles(_scratch.Folder, "?-?-3-goods*").Order()];
        File.WriteAllText(files[0], File.ReadAllText(files[0])[..500]);
        File.WriteAllText(
            files[1],
            File.ReadAllText(files[1]).Replace("\"atLeast\": ", "\"atLeast\": 1", StringComparison.Ordinal)
        );
        File.Copy(files[3], files[2], overwrite: true);
        Assert.Equal(3, Read().OfType<RumTestException>().Count());
        Assert.Equal(Plain, Run().Select(Summary));
        Assert.Equal(
            (13, 3),
            (_computed, _warnings.Count(warning => warning.Contains("damaged", StringComparison.Ordinal)))
        );
    }

    [Fact]
    public void A_window_that_fails_or_cannot_be_stored_loses_no_other()
    {
        object[] limited = Run(options: Options with { Patches = new() { MaxPatches = 30 } }, path: null);
        Assert.Equal(Plain.Take(6), limited[..6].Select(Summary));
        Assert.All(limited[6..], item => Assert.Equal("TooManyPatches", Assert.IsType<RumTestException>(item).ErrorId));

        Run();
        string blocked = Directory.GetFiles(_scratch.Folder, "1-3-*")[0];
        File.Delete(blocked);
        Directory.CreateDirectory(blocked);
        object[] items = Run();
        Assert.IsType<RumTestException>(items[0]);
        Assert.Equal(Plain, items[1..].Select(Summary));
    }

    [Fact]
    public async Task Two_sweeps_at_once_damage_nothing()
    {
        await Task.WhenAll(
            Task.Run(() => Run(), TestContext.Current.CancellationToken),
            Task.Run(() => Run(), TestContext.Current.CancellationToken)
        );
        Assert.Equal(Plain, Read().Select(Summary));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void Jobs_come_in_order_and_never_use_more_threads_than_allowed()
    {
        int busy = 0;
        int[] order =
        [
            .. OrderedWork.Run(
                [1, 1, 50, 1, 1, 1, 9, 1],
                (job, context) =>
                {
                    Assert.InRange(Interlocked.Add(ref busy, context.Threads), 1, 3);
                    Thread.Sleep(8 - job);
                    Interlocked.Add(ref busy, -context.Threads);
                    return job;
                },
                "",
                new RunContext { Threads = 3 }
            ),
        ];
        Assert.Equal(Enumerable.Range(0, 8), order);
    }

    private static BudgetData Merged(BudgetData data) =>
        CompositeGoods.Merge(data, new Dictionary<string, string[]> { ["both"] = ["good1", "good2"] }, RunContext.Silent);

    private static IEnumerable<BudgetData> Windows(BudgetData data) =>
        BudgetWindows.Sliding(data, 3, 1).Concat(BudgetWindows.Sliding(data, 5, 1));

    private static (string, double, double?) Summary(object item) =>
        item is BootstrapResult run ? (run.Window, run.Statistic, run.PValue) : throw (Exception)item;

    private object[] Read() => [.. SweepPlan.ReadFolder(_scratch.Folder, Context)];

    private object[] Run(Shard? shard = null, SweepOptions? options = null, BudgetData? data = null, string? path = "")
    {
        TestJob[] jobs =
        [
            .. Windows(data ?? Data)
                .SelectMany(window =>
                    DomainCatalogue.JobsOf(window, new SweepWindows(null, 1, (options ?? Options).Patches))!
                )
                .Select(job =>
                    job with
                    {
                        Design = context =>
                        {
                            Interlocked.Increment(ref _computed);
                            return job.Design(context with { Warn = _ => { } });
                        },
                    }
                ),
        ];
        return
        [
            .. new Sweep(jobs, options ?? Options, path is null ? null : _scratch.Folder).Run(
                shard ?? Shard.Whole,
                Context
            ),
        ];
    }
}
