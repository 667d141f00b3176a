using System.Diagnostics;
using RumTest.Estimation;
using RumTest.Inference;
using RumTest.Numerics;
using RumTest.Pricing;
using RumTest.Projection;
using RumTest.Storage;
using RumTest.Types;

namespace RumTest.Studies;

/// <summary>Tests many samples from one population, as in the Monte Carlo study of Kitamura and Stoye (2018).</summary>
internal sealed class PowerStudy
{
    private const string Format = "RumTest.PowerRuns";

    /// <summary>Runs are stored, and shared out, so many at a time.</summary>
    private const int BlockLength = 10;

    private readonly long _started = Stopwatch.GetTimestamp();
    private readonly PowerDesign _design;
    private readonly PowerOptions _options;
    private readonly PricingPlan _pricing;
    private readonly MeanType _meanType;
    private readonly double _tau;

    public PowerStudy(PowerDesign design, PowerOptions options, RunContext context)
    {
        _design = design;
        _options = options;
        _pricing = PricingPlanner.Plan(design.Model, PricingMethod.Auto, null, context);
        _tau = options.Bootstrap.Tau ?? TighteningRule.Tau(Draw(0), null, context);
        _meanType = MeanType.Of(design.Model, options.Bootstrap.Tightening, options.Bootstrap.Seed, context);
    }

    private OptionLayout Layout => _design.Model.Layout;

    /// <summary>Yields any failure to store runs, and then the result.</summary>
    public IEnumerable<object> Run(string? path, Shard shard, RunContext context)
    {
        StudyFolder? folder = path is null ? null : new StudyFolder(path);
        string key = folder is null ? "" : Key();
        int blockCount = ((_options.Runs - 1) / BlockLength) + 1;
        int[] blocks = [.. Enumerable.Range(0, blockCount).Where(block => block % shard.Count == shard.Index)];
        int rejections = 0;
        int completed = 0;
        int done = 0;
        RumTestException? unsaved = null;
        Workers.For(context, blocks.Length, (i, inner) =>
        {
            int first = blocks[i] * BlockLength;
            int count = Math.Min(BlockLength, _options.Runs - first);
            string file = folder is null ? "" : StudyFolder.FileName($"power-{first + 1}-{first + count}", key);
            Block? block = folder?.Find<Block>(
                file,
                Format,
                stored => stored == new Block(key, first, count, stored.Rejections),
                inner
            );
            if (block is null)
            {
                block = new Block(key, first, count, CountRejections(first, count, inner));
                RumTestException? failure = folder?.Keep(file, Format, block);
                Interlocked.CompareExchange(ref unsaved, failure, null);
            }

            Interlocked.Add(ref rejections, block.Rejections);
            Interlocked.Add(ref completed, count);
            context.Progress("Blocks of runs", Interlocked.Increment(ref done), blocks.Length);
        });

        var projector = new Projector(Layout, _pricing.CreatePricer(), Simd.Best);
        var result = new PowerResult(_design, _options)
        {
            Rejections = rejections,
            Completed = completed,
            Tau = _tau,
            Tightening = _meanType.Over.ToString(),
            SquaredDistance = projector.Project(_design.Probabilities, StopRule.Never, context),
            Elapsed = Stopwatch.GetElapsedTime(_started),
        };
        context.Verbose($"Probabilities: {string.Join("; ", result.Probabilities.Take(200))}.");
        return unsaved is null ? [result] : [unsaved, result];
    }

    public CountSample Draw(int run)
    {
        var counts = new double[Layout.OptionCount];
        for (int t = 0; t < Layout.SituationCount; t++)
        {
            var random = new RandomStream(_options.Bootstrap.Seed, "sample of " + _design.Model.Situations[t], run);
            Multinomial.Draw(
                ref random,
                _design.SampleSizes[t],
                _design.Probabilities.AsSpan(Layout.Range(t)),
                counts.AsSpan(Layout.Range(t))
            );
        }

        return CountSample.Of(Layout, _design.Model.Situations, Array.ConvertAll(counts, count => (long)count));
    }

    public int SeedOf(int run) =>
        new RandomStream(_options.Bootstrap.Seed, "bootstrap of a run", run).Next(int.MaxValue);

    /// <summary>A hash of all that a run depends on. The number of runs is left out, so a study can grow.</summary>
    private string Key()
    {
        var inputs = new
        {
            Model = _design.Model.Store(),
            _design.Probabilities,
            _design.SampleSizes,
            _options.Level,
            _options.Bootstrap,
        };
        return Fingerprint.Of(StoredFile.Describe(inputs));
    }

    private int CountRejections(int first, int count, RunContext context)
    {
        RunContext quiet = RunContext.Silent with { Cancellation = context.Cancellation, Threads = context.Threads };
        return Enumerable.Range(first, count).Count(run => Rejects(run, quiet));
    }

    /// <summary>Whether p is at most the level. The bootstrap ends as soon as it cannot be.</summary>
    private bool Rejects(int run, RunContext context)
    {
        var problem = new TestProblem(_design.Model, Draw(run), _pricing);
        Projector projector = problem.CreateProjector();
        double distance = projector.Project(problem.Sample.Estimate, StopRule.Never, context);
        if (distance == 0)
        {
            return false;
        }

        var tally = new ReplicationTally(distance, problem.Sample.Scale, _options.Bootstrap)
        {
            MostToReject = (int)((_options.Level * _options.Bootstrap.Replications) + 1e-9),
        };
        Func<DrawReader> draws = problem.Sample.Resample(SeedOf(run), tally.Total, context);
        double[] tightened = _meanType.Tighten(problem.Sample.Estimate, _tau);
        var replications = new Replications(problem, tightened, projector.Active.ToMixture(), draws, tally, context);
        replications.Run(context);
        return !tally.CannotReject;
    }

    private sealed record Block(string Key, int First, int Count, int Rejections);
}
