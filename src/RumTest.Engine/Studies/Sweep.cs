using RumTest.Inference;
using RumTest.Storage;

namespace RumTest.Studies;

/// <summary>Runs many tests with their bootstraps, and keeps each in a folder as it finishes.</summary>
internal sealed class Sweep(IReadOnlyList<SweepJob> jobs, SweepOptions options, string? path)
{
    /// <summary>Yields, in the order of the jobs, each result or the error that took its place.</summary>
    public IEnumerable<object> Run(Shard shard, RunContext context)
    {
        StudyFolder? folder = path is null ? null : new StudyFolder(path);

        // A run that ends within its time limit gives the same result as one without.
        string settings = folder is null
            ? ""
            : StoredFile.Describe(options with { Bootstrap = options.Bootstrap with { TimeLimit = null } });
        string[] keys = [.. jobs.Select(job => folder is null ? "" : Fingerprint.Of(job.DataHash(), settings))];
        if (folder is not null && SweepPlan.Of(jobs.Select(job => job.Name), keys).Keep(folder, context) is { } failure)
        {
            yield return failure;
        }

        int[] own = shard.Jobs([.. jobs.Select(job => job.Cost)]);
        context.Verbose(
            $"Shard {shard.Index} of {shard.Count} has {own.Length} of the {jobs.Count} windows, and {Wording.Count(context.Threads, "thread")}."
        );
        foreach (
            object item in OrderedWork
                .Run(
                    [.. own.Select(job => jobs[job].Cost)],
                    (i, inner) => RunOne(jobs[own[i]], keys[own[i]], folder, inner),
                    "Windows",
                    context
                )
                .SelectMany(items => items)
        )
        {
            yield return item;
        }
    }

    private object[] RunOne(SweepJob job, string key, StudyFolder? folder, RunContext context)
    {
        try
        {
            string file = folder is null ? "" : StudyFolder.FileName(job.Name, key);
            if (folder?.Find<ResultFile>(file, ResultFile.Format, stored => stored.Key == key, context) is { } found)
            {
                context.Verbose($"{job.Name}: reused '{file}'.");
                found.Warnings.ToList().ForEach(context.Warn);
                return [found.Results[0].ToResult()];
            }

            List<string> warnings = [];
            RunContext noting = context with { Warn = warnings.Add + context.Warn };
            BootstrapResult result = Bootstrap.Run(job.Test(noting), options.Bootstrap, noting);
            RumTestException? unsaved = result.PValue is null
                ? null
                : folder?.Keep(
                    file,
                    ResultFile.Format,
                    new ResultFile([StoredResult.Of(result)]) { Key = key, Warnings = warnings }
                );
            return unsaved is null ? [result] : [unsaved, result];
        }
        catch (RumTestException error)
        {
            return
            [
                new RumTestException(
                    error.Fault,
                    error.ErrorId,
                    $"{job.Name}: {error.Message}",
                    error.Target ?? job.Name,
                    error
                ),
            ];
        }
    }
}
