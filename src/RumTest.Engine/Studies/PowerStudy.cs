using System.Diagnostics;
using RumTest.Estimation;
using RumTest.Inference;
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

    /// <summary>The first sample's test. It shows what Auto and the rule for tau come to, and fails early if they fail.</summary>
    private readonly TestProblem _first;

    private readonly Resampling _resampling;
    private readonly double _tau;

    public PowerStudy(PowerDesign design, PowerOptions options, RunContext context)
    {
        _design = design;
        _options = options;
        _pricing = PricingPlanner.Plan(design.Model, PricingMethod.Auto, null, context);
        _first = ProblemOf(0);
        _resampling = Bootstrap.Resolve(options.Bootstrap.Resampling, _first.Sample);
        int needed = TighteningRule.ResamplesNeeded(_first.Sample, options.Bootstrap);
        Resamples? resamples = needed > 0 ? _first.Sample.Resample(SeedOf(0), needed, context) : null;
        _tau = TighteningRule.Tau(_first, options.Bootstrap, resamples, context);
        _meanType = MeanType.Of(design.Model, options.Bootstrap.Tightening, options.Bootstrap.Seed, context);
    }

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

        var result = new PowerResult(_design, _options)
        {
            Rejections = rejections,
            Completed = completed,
            Estimator = _first.Sample.Estimator.ToString(),
            Weighting = _first.Weighting.ToString(),
            Resampling = _resampling.ToString(),
            Tau = _tau,
            Tightening = _meanType.Over.ToString(),
            SquaredDistance = _first.CreateProjector().Project(_design.Probabilities, StopRule.Never, context),
            Elapsed = Stopwatch.GetElapsedTime(_started),
        };
        context.Verbose($"Probabilities: {string.Join("; ", result.Probabilities.Take(200))}.");
        return unsaved is null ? [result] : [unsaved, result];
    }

    public ChoiceSample Draw(int run) => _design.Draw(_options.Bootstrap.Seed, run);

    public int SeedOf(int run) =>
        new RandomStream(_options.Bootstrap.Seed, "bootstrap of a run", run).Next(int.MaxValue);

    private TestProblem ProblemOf(int run) => new(_design.Model, Draw(run), _pricing, _options.Weighting);

    /// <summary>A hash of all that a run depends on. The number of runs is left out, so a study can grow.</summary>
    private string Key()
    {
        // This text is that of format 1, whose runs were all of the papers' test on frequencies. They are of use
        // for as long as that test needs no correction.
        BootstrapOptions asked = _options.Bootstrap;
        var bootstrap = new
        {
            asked.Replications,
            asked.Seed,
            asked.Tau,
            asked.Tightening,
            asked.Bound,
            asked.TimeLimit,
        };
        string common = StoredFile.Describe(
            new
            {
                Model = _design.Model.Store(),
                _design.Probabilities,
                _design.SampleSizes,
                _options.Level,
                bootstrap,
            }
        );

        bool papersTest =
            (_first.Weighting, _resampling, asked.TauRule) == (Weighting.Equal, Resampling.Sample, TauRule.Paper);
        if (papersTest && _design.Identity is null)
        {
            return Fingerprint.Of(common);
        }

        var method = new
        {
            Product.MethodVersion,
            _options.Weighting,
            asked.Resampling,
            asked.TauRule,
            _design.Identity,
        };
        return Fingerprint.Of(common, StoredFile.Describe(method));
    }

    private int CountRejections(int first, int count, RunContext context)
    {
        RunContext quiet = RunContext.Silent with { Cancellation = context.Cancellation, Threads = context.Threads };
        return Enumerable.Range(first, count).Count(run => Rejects(run, quiet));
    }

    private bool Rejects(int run, RunContext context)
    {
        BootstrapOptions options = _options.Bootstrap with { Seed = SeedOf(run) };
        return Bootstrap.Rejects(ProblemOf(run), _meanType, options, _options.Level, context);
    }

    private sealed record Block(string Key, int First, int Count, int Rejections);
}
