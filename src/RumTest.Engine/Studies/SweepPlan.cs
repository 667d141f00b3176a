using RumTest.Inference;
using RumTest.Storage;

namespace RumTest.Studies;

/// <summary>The windows that a sweep is to have, by which its folder is read in order and what is missing is told.</summary>
internal sealed record SweepPlan(DateTime Started, SweepPlan.Entry[] Windows)
{
    private const string Format = "RumTest.SweepPlan",
        Prefix = "sweep-plan";

    public static SweepPlan Of(IEnumerable<string> names, string[] keys) =>
        new(
            DateTime.UtcNow,
            [.. names.Zip(keys, (name, key) => new Entry(name, StudyFolder.FileName(name, key), key))]
        );

    /// <summary>Yields the results in a folder, or the error that takes the place of one, and warns of what is not there.</summary>
    public static IEnumerable<object> ReadFolder(string folder, RunContext context)
    {
        string[] files = StudyFolder.JsonFiles(folder);
        if (files.Length == 0)
        {
            throw new RumTestException(
                Fault.NotFound,
                "FileNotFound",
                $"'{folder}' has no results. Give the -Path of a sweep, or a file from Export-KsResult.",
                folder
            );
        }

        List<(string Path, SweepPlan Plan)> plans = [];
        foreach (string path in files.Where(IsPlan))
        {
            if (RumTestException.From(() => plans.Add((path, StoredFile.Read<SweepPlan>(path, Format)))) is { } error)
            {
                yield return error;
            }
        }

        plans.Sort((a, b) => a.Plan.Started.CompareTo(b.Plan.Started));
        Entry[] planned = [.. plans.SelectMany(plan => plan.Plan.Windows).DistinctBy(entry => entry.Key)];
        HashSet<string> present = [.. files.Select(path => Path.GetFileName(path))];
        WarnOfGaps(folder, plans, present, context);
        IEnumerable<(string File, string? Key)> toRead =
            plans.Count == 0
                ? files.Where(path => !IsPlan(path)).Select(path => (Path.GetFileName(path), (string?)null))
                : planned
                    .Where(entry => present.Contains(entry.File))
                    .Select(entry => (entry.File, (string?)entry.Key));
        foreach ((string file, string? key) in toRead)
        {
            KsTestResult[] results = [];
            RumTestException? error = RumTestException.From(() =>
                results = Read(Path.Combine(folder, file), key, context)
            );
            foreach (object item in error is null ? results : (object[])[error])
            {
                yield return item;
            }
        }
    }

    /// <summary>The first process to start writes it, and so sets its place among the folder's sweeps.</summary>
    public RumTestException? Keep(StudyFolder folder, RunContext context)
    {
        string file = StudyFolder.FileName(Prefix, Fingerprint.Of(Windows.Select(entry => entry.Key)));
        return folder.Find<SweepPlan>(file, Format, stored => stored.Windows.SequenceEqual(Windows), context) is null
            ? folder.Keep(file, Format, this)
            : null;
    }

    private static bool IsPlan(string path) => Path.GetFileName(path).StartsWith(Prefix, StringComparison.Ordinal);

    private static KsTestResult[] Read(string path, string? key, RunContext context)
    {
        ResultFile stored = StoredFile.Read<ResultFile>(path, ResultFile.Format);
        stored.Warnings.ToList().ForEach(context.Warn);
        return key is null || key == stored.Key
            ? Array.ConvertAll(stored.Results, result => result.ToResult())
            : throw StoredFile.Damaged(path, "it holds another window's result");
    }

    private static void WarnOfGaps(
        string folder,
        List<(string Path, SweepPlan Plan)> plans,
        HashSet<string> present,
        RunContext context
    )
    {
        foreach ((string path, SweepPlan plan) in plans)
        {
            if (
                plan.Windows.Where(entry => !present.Contains(entry.File)).Select(entry => entry.Name).ToArray() is
                { Length: > 0 } missing
            )
            {
                context.Warn(
                    $"{missing.Length} of {plan.Windows.Length} windows are missing: {Wording.List(missing, 200)}. Run the sweep again to compute them, or delete '{path}' to give it up."
                );
            }
        }

        if (
            plans
                .SelectMany(plan => plan.Plan.Windows.DistinctBy(entry => entry.Name))
                .DistinctBy(entry => entry.Key)
                .GroupBy(entry => entry.Name)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            context.Warn(
                $"'{folder}' holds sweeps of the same windows with other data or options, so {Wording.Quote(twice.Key)} comes {twice.Count()} times, the oldest first. Give each sweep a folder of its own."
            );
        }

        string[] others =
        [
            .. present
                .Where(file => !IsPlan(file))
                .Except(plans.SelectMany(plan => plan.Plan.Windows).Select(entry => entry.File)),
        ];
        if (plans.Count > 0 && others.Length > 0)
        {
            context.Warn($"These files in '{folder}' belong to no sweep, and are left out: {Wording.List(others, 5)}.");
        }
    }

    internal sealed record Entry(string Name, string File, string Key);
}
