using System.Diagnostics;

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

    /// <summary>The first sample that can be tested. It shows what Auto and the rule for tau come to.</summary>
    private readonly TestProblem _first;

    private readonly Resampling _resampling;
    private readonly double _tau;

    /// <summary>Null for the full test.</summary>
    private readonly CycleSystem? _cycles;

    public PowerStudy(PowerDesign design, PowerOptions options, RunContext context)
    {
        _design = design;
        _options = options with { Bootstrap = options.Bootstrap.For(design.UsualTauRule) };
        _pricing = design.Types.Plan(context);
        _cycles = options.Cycles is { } asked ? CycleDesign.SystemOn(design.Types.Domain, asked.MaxLength, context) : null;
        (_first, _tau) = _cycles is null ? FirstTestable(context) : (ProblemOf(0), 0);
        _resampling = _cycles is null ? Bootstrap.Resolve(options.Bootstrap.Resampling, _first.Sample) : Resampling.Sample;
        _meanType = MeanType.Of(design.Types, options.Bootstrap.Tightening, options.Bootstrap.Seed, context);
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
        int refused = 0;
        int done = 0;
        RumTestException? unsaved = null;
        using var deadline = new Deadline(_options.TimeLimit, context);
        if (!deadline.Allows(() => Workers.For(deadline.Context, blocks.Length, RunBlock)))
        {
            context.Warn(
                $"{_design.Window}: the time limit came after {completed} of {_options.Runs} runs. "
                    + "The rejection rate is over those."
            );
        }

        void RunBlock(int i, RunContext inner)
        {
            int first = blocks[i] * BlockLength;
            int count = Math.Min(BlockLength, _options.Runs - first);
            string file = folder is null ? "" : StudyFolder.FileName($"power-{first + 1}-{first + count}", key);
            Block? block = folder?.Find(
                file,
                at => StoredFile.Read<Block>(at, Format),
                stored => (stored.Key, stored.First, stored.Count) == (key, first, count),
                inner
            );
            if (block is null)
            {
                block = Simulate(key, first, count, inner);
                RumTestException? failure = folder?.Keep(file, at => StoredFile.Write(at, Format, block, overwrite: true));
                Interlocked.CompareExchange(ref unsaved, failure, null);
            }

            Interlocked.Add(ref rejections, block.Rejections);
            Interlocked.Add(ref completed, count - block.Refused);
            Interlocked.Add(ref refused, block.Refused);
            context.Progress("Blocks of runs", Interlocked.Increment(ref done), blocks.Length);
        }

        if (refused > 0)
        {
            context.Warn(
                $"{_design.Window}: {refused} of {refused + completed} simulated samples were too thin for this test, "
                    + "and gave no p-value. The rejection rate is over the others."
            );
        }

        PowerResult result = ResultOf(rejections, completed, refused, context);
        context.Verbose($"Probabilities: {string.Join("; ", result.Probabilities.Take(200))}.");
        return unsaved is null ? [result] : [unsaved, result];
    }

    public ChoiceSample Draw(int run) => _design.Draw(_options.Bootstrap.Seed, run);

    public int SeedOf(int run) =>
        new RandomStream(_options.Bootstrap.Seed, "bootstrap of a run", run).Next(int.MaxValue);

    private PowerResult ResultOf(int rejections, int completed, int refused, RunContext context)
    {
        TypeSetLabel types = _design.Types.Label;
        return new PowerResult
        {
            Window = _design.Window,
            Test = (_cycles is null ? TestKind.Ks : TestKind.Cycle).ToString(),
            Axiom = types.Axiom.ToString(),
            Prefer = types.Prefer,
            TypeCount = types.Count,
            TypeSet = types.Text,
            SampleSize = _design.SampleSizes.Min(),
            Rejections = rejections,
            Completed = completed,
            Refused = refused,
            Runs = _options.Runs,
            Level = _options.Level,
            Replications = _options.Bootstrap.Replications,
            Seed = _options.Bootstrap.Seed,
            IrrationalShare = _design.IrrationalShare,
            Estimator = _first.Sample.Estimator.ToString(),
            Weighting = _first.Weighting.ToString(),
            Resampling = _resampling.ToString(),
            TauRule = _cycles is null ? _options.Bootstrap.RuleInUse() : null,
            Tau = _tau,
            Tightening = _cycles is null ? _meanType.Over.ToString() : "",
            SquaredDistance = _first.CreateProjector().Project(_design.Probabilities, StopRule.Never, context),
            Probabilities = _design.ListProbabilities(),
            Situation = _design.Types.Domain.Words.Situation,
            Provenance = Describe(completed),
            Elapsed = Stopwatch.GetElapsedTime(_started),
        };
    }

    private Provenance Describe(int completed)
    {
        Provenance account = _design.Describe(
            _cycles is null ? _first.Weighting : Weighting.Auto,
            out TestDescription? data
        );
        BootstrapOptions used = _options.Bootstrap with { Resampling = _resampling, Tightening = _meanType.Over };
        account.Add(
            "Test",
            _cycles is null ? "Full" : "Short cycles",
            _cycles is null ? "full test" : "test of short cycles",
            isUsual: _cycles is null
        );
        if (_options.Cycles is { } cycles)
        {
            cycles.DescribeIn(account, used, data?.Clustered ?? false);
        }
        else
        {
            used.DescribeIn(account, data?.Clustered ?? false, data?.IsPlain ?? true);
        }

        account.AddLabel("Population", _design.Population, "population ");
        string level = Figures.Percent(_options.Level);
        account.Say(
            "Rejection rates at the {0} level come from {1} simulated samples each.",
            level,
            Figures.Whole(completed)
        );
        return account;
    }

    private TestProblem ProblemOf(int run) => new(_design.Types, Draw(run), _pricing, _options.Weighting);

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
                Model = _design.Types.Store(),
                _design.Probabilities,
                _design.SampleSizes,
                _options.Level,
                bootstrap,
            }
        );

        if (_options.Cycles is { } cycles)
        {
            return Fingerprint.Of(
                common,
                StoredFile.Describe(
                    new
                    {
                        Product.MethodVersion,
                        cycles.MaxLength,
                        _design.Identity,
                    }
                )
            );
        }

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

    /// <summary>A user would get no p-value from such a sample. Other failures are not the sample's.</summary>
    private static bool IsOfTheSample(RumTestException error) => error.Fault == Fault.InvalidData;

    private (TestProblem Problem, double Tau) FirstTestable(RunContext context)
    {
        for (int run = 0; ; run++)
        {
            try
            {
                TestProblem problem = ProblemOf(run);
                int needed = TighteningRule.ResamplesNeeded(problem.Sample, _options.Bootstrap);
                Resamples? resamples = needed > 0 ? problem.Sample.Resample(SeedOf(run), needed, context) : null;
                return (problem, TighteningRule.Tau(problem, _options.Bootstrap, resamples, context));
            }
            catch (RumTestException error) when (IsOfTheSample(error) && run + 1 < _options.Runs)
            {
                context.ThrowIfCancelled();
            }
        }
    }

    private Block Simulate(string key, int first, int count, RunContext context)
    {
        RunContext quiet = RunContext.Silent with { Cancellation = context.Cancellation, Threads = context.Threads };
        int rejections = 0;
        int refused = 0;
        foreach (int run in Enumerable.Range(first, count))
        {
            try
            {
                rejections += Rejects(run, quiet) ? 1 : 0;
            }
            catch (RumTestException error) when (IsOfTheSample(error))
            {
                refused++;
            }
        }

        return new Block(key, first, count, rejections, refused);
    }

    private bool Rejects(int run, RunContext context)
    {
        BootstrapOptions options = _options.Bootstrap with { Seed = SeedOf(run) };
        return _cycles is null
            ? Bootstrap.Rejects(ProblemOf(run), _meanType, options, _options.Level, context)
            : CycleTest.Rejects(_cycles, Draw(run), options, _options.Level, context);
    }

    private sealed record Block(string Key, int First, int Count, int Rejections, int Refused = 0);
}
