namespace RumTest.Studies;

/// <summary>Runs many tests with their bootstraps, and keeps each in a folder as it finishes.</summary>
internal sealed class Sweep(IReadOnlyList<TestJob> jobs, SweepOptions options, string? path)
{
    /// <summary>Yields, in the order of the jobs, each result or the error that took its place.</summary>
    public IEnumerable<object> Run(Shard shard, RunContext context)
    {
        Func<int, RunContext, object[]> run = (job, inner) => [Compute(jobs[job], inner)];
        if (path is not null)
        {
            var folder = new StudyFolder(path);
            SweepPlan plan = Plan();
            if (plan.Keep(folder, context) is { } failure)
            {
                yield return failure;
            }

            run = (job, inner) => ReuseOrCompute(jobs[job], plan.Windows[job], folder, inner);
        }

        int[] own = shard.Jobs([.. jobs.Select(job => job.Cost)]);
        context.Verbose(
            $"Shard {shard.Index} of {shard.Count} has {own.Length} of the {jobs.Count} windows, "
                + $"and {Wording.Count(context.Threads, "thread")}."
        );
        double[] costs = Array.ConvertAll(own, job => jobs[job].Cost);
        foreach (object item in OrderedWork.Run(costs, RunOwn, "Windows", context).SelectMany(items => items))
        {
            yield return item;
        }

        object[] RunOwn(int index, RunContext inner)
        {
            try
            {
                return run(own[index], inner);
            }
            catch (RumTestException error)
            {
                return [Named(error, jobs[own[index]].Name)];
            }
        }
    }

    /// <summary>
    /// Yields what the folder holds for these very jobs, and an error for each that it lacks. Writes nothing.
    /// </summary>
    public IEnumerable<object> ReadStored(Shard shard, RunContext context)
    {
        SweepPlan plan = Plan();
        foreach (int job in shard.Jobs([.. jobs.Select(job => job.Cost)]))
        {
            context.ThrowIfCancelled();
            SweepPlan.Entry entry = plan.Windows[job];
            string file = Path.Combine(path!, entry.File);
            if (File.Exists(file))
            {
                yield return SweepPlan.ResultsOrError(file, entry, context)[0];
                continue;
            }

            yield return new RumTestException(
                Fault.NotFound,
                "ResultNotStored",
                $"{entry.Name}: '{path}' has no result for these data and options. Run the sweep without -StoredOnly.",
                entry.Name
            );
        }
    }

    private static RumTestException Named(RumTestException error, string name) =>
        new(error.Fault, error.ErrorId, $"{name}: {error.Message}", error.Target ?? name, error);

    private SweepPlan Plan()
    {
        // A folder goes on under the keys that it was begun with.
        SweepPlan earlier = PlanBy(job => job.EarlierHash ?? job.HashData);
        bool hasOtherKeys = jobs.Any(job => job.EarlierHash is not null);
        return hasOtherKeys && !earlier.IsBegunIn(path!) ? PlanBy(job => job.HashData) : earlier;

        SweepPlan PlanBy(Func<TestJob, Func<string>> hashOf) =>
            SweepPlan.Of(jobs, job => Fingerprint.Of(job.Name, hashOf(job)(), SettingsOf(job)));
    }

    /// <summary>A run that ends within its time limit gives the same result as one without.</summary>
    private string SettingsOf(TestJob job)
    {
        BootstrapOptions untimed = options.Bootstrap.For(job.UsualTauRule) with { TimeLimit = null };
        return StoredFile.Describe(
            new
            {
                Product.MethodVersion,
                Options = options with
                {
                    Patches = job.Patches ?? options.Patches,
                    Bootstrap = untimed,
                },
            }
        );
    }

    private IAdjustable Compute(TestJob job, RunContext context)
    {
        if (options.Cycles is { } cycles)
        {
            return new CycleTest(cycles, job.Patches ?? options.Patches, options.Test, options.Bootstrap).Run(
                job.Data,
                context
            )!;
        }

        KsTestResult test = KsTest.Run(job.Design(context), options.Test, context);
        return Bootstrap.Run(test, options.Bootstrap, context);
    }

    private object[] ReuseOrCompute(TestJob job, SweepPlan.Entry entry, StudyFolder folder, RunContext context)
    {
        ResultFile? found = folder.Find(
            entry.File,
            at => ResultFile.Read(at, entry.DataSet),
            file => file.Key == entry.Key,
            context
        );
        if (found is not null)
        {
            context.Verbose($"{job.Name}: reused '{entry.File}'.");
            found.Warnings.ToList().ForEach(context.Warn);
            return [.. found.Answers];
        }

        List<string> warnings = [];
        IAdjustable result = Compute(job, context with { Warn = warnings.Add + context.Warn });
        if (result.ValidPValue is null)
        {
            // The time limit cut it short, and a later run may have longer.
            return [result];
        }

        var stored = new ResultFile([result]) { Key = entry.Key, Warnings = warnings };
        RumTestException? unsaved = folder.Keep(entry.File, at => stored.Write(at, overwrite: true));
        return unsaved is null ? [result] : [unsaved, result];
    }
}
