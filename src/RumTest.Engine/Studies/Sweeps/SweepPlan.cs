namespace RumTest.Studies;

/// <summary>
/// The windows that a sweep is to have, by which its folder is read in order and what is missing is told.
/// </summary>
internal sealed record SweepPlan(DateTime Started, SweepPlan.Entry[] Windows)
{
    private const string Format = "RumTest.SweepPlan";
    private const string Prefix = "sweep-plan";

    public static SweepPlan Of(IEnumerable<TestJob> jobs, Func<TestJob, string> keyOf)
    {
        return new SweepPlan(DateTime.UtcNow, [.. jobs.Select(EntryOf)]);

        Entry EntryOf(TestJob job)
        {
            string key = keyOf(job);
            return new Entry(job.Name, StudyFolder.FileName(job.Name, key), key) { DataSet = job.Label() };
        }
    }

    /// <summary>
    /// Yields the results in a folder, or the error that takes the place of one, and warns of what is not there.
    /// </summary>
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
            RumTestException? error = RumTestException.From(() =>
                plans.Add((path, StoredFile.Read<SweepPlan>(path, Format)))
            );
            if (error is not null)
            {
                yield return error;
            }
        }

        plans.Sort((a, b) => a.Plan.Started.CompareTo(b.Plan.Started));
        HashSet<string> present = [.. files.Select(path => Path.GetFileName(path))];
        WarnOfGaps(plans, present, context);
        WarnOfRepeats(folder, plans, context);
        WarnOfStrays(folder, plans, present, context);
        foreach ((string file, Entry? entry) in FilesToRead(files, plans, present))
        {
            foreach (object item in ResultsOrError(Path.Combine(folder, file), entry, context))
            {
                yield return item;
            }
        }
    }

    /// <summary>The first process to start writes it, and so sets its place among the folder's sweeps.</summary>
    public RumTestException? Keep(StudyFolder folder, RunContext context)
    {
        string file = FileName();
        SweepPlan? kept = folder.Find(
            file,
            at => StoredFile.Read<SweepPlan>(at, Format),
            stored => stored.Identity() == Identity(),
            context
        );
        return kept is null ? folder.Keep(file, at => StoredFile.Write(at, Format, this, overwrite: true)) : null;
    }

    public bool IsBegunIn(string folder) =>
        Windows.Select(entry => entry.File).Append(FileName()).Any(file => File.Exists(Path.Combine(folder, file)));

    /// <param name="entry">What the file must hold, or null when it belongs to no plan.</param>
    public static object[] ResultsOrError(string path, Entry? entry, RunContext context)
    {
        object[] results = [];
        RumTestException? error = RumTestException.From(() => results = Read(path, entry, context));
        return error is null ? results : [error];
    }

    private string FileName() => StudyFolder.FileName(Prefix, Identity());

    private string Identity() => Fingerprint.Of(Windows.Select(entry => entry.Identity()));

    private static bool IsPlan(string path) => Path.GetFileName(path).StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>The planned files in order, each with its entry; without a plan, all files.</summary>
    private static IEnumerable<(string File, Entry? Entry)> FilesToRead(
        string[] files,
        List<(string Path, SweepPlan Plan)> plans,
        HashSet<string> present
    )
    {
        if (plans.Count == 0)
        {
            return files.Where(path => !IsPlan(path)).Select(path => (Path.GetFileName(path), (Entry?)null));
        }

        IEnumerable<Entry> planned = Merged(plans.Select(plan => plan.Plan));
        return planned.Where(entry => present.Contains(entry.File)).Select(entry => (entry.File, (Entry?)entry));
    }

    /// <summary>
    /// A window that a later sweep repeats keeps its first place, and belongs to the later data set, which may have
    /// grown. Within one sweep every window counts, even if two are alike.
    /// </summary>
    private static List<Entry> Merged(IEnumerable<SweepPlan> plans)
    {
        List<Entry> merged = [];
        Dictionary<(string Identity, int Repeat), int> placeOf = [];
        foreach (SweepPlan plan in plans)
        {
            Dictionary<string, int> repeats = [];
            foreach (Entry entry in plan.Windows)
            {
                string identity = entry.Identity();
                repeats[identity] = repeats.GetValueOrDefault(identity) + 1;
                if (placeOf.TryAdd((identity, repeats[identity]), merged.Count))
                {
                    merged.Add(entry);
                }

                merged[placeOf[(identity, repeats[identity])]] = entry;
            }
        }

        return merged;
    }

    private static IAnswer[] Read(string path, Entry? entry, RunContext context)
    {
        ResultFile stored = ResultFile.Read(path, entry?.DataSet);
        foreach (string warning in stored.Warnings)
        {
            context.Warn(warning);
        }

        if (entry is not null && entry.Key != stored.Key)
        {
            throw StoredFile.Damaged(path, "it holds another window's result");
        }

        return [.. stored.Answers];
    }

    private static void WarnOfGaps(
        List<(string Path, SweepPlan Plan)> plans,
        HashSet<string> present,
        RunContext context
    )
    {
        foreach ((string path, SweepPlan plan) in plans)
        {
            IEnumerable<Entry> absent = plan.Windows.Where(entry => !present.Contains(entry.File));
            string[] missing = [.. absent.Select(entry => entry.Name)];
            if (missing.Length > 0)
            {
                context.Warn(
                    $"{missing.Length} of {plan.Windows.Length} windows are missing: {Wording.List(missing, 200)}. "
                        + $"Run the sweep again to compute them, or delete '{path}' to give it up."
                );
            }
        }
    }

    private static void WarnOfRepeats(string folder, List<(string Path, SweepPlan Plan)> plans, RunContext context)
    {
        IEnumerable<Entry> windows = plans
            .SelectMany(plan => plan.Plan.Windows.DistinctBy(entry => entry.Name))
            .DistinctBy(entry => entry.Key);
        IGrouping<string, Entry>? twice = windows.GroupBy(entry => entry.Name).FirstOrDefault(same => same.Count() > 1);
        if (twice is not null)
        {
            context.Warn(
                $"'{folder}' holds sweeps of the same windows with other data or options, or by another release, "
                    + $"so {Wording.Quote(twice.Key)} comes {twice.Count()} times, the oldest first. "
                    + "Give each sweep a folder of its own."
            );
        }
    }

    private static void WarnOfStrays(
        string folder,
        List<(string Path, SweepPlan Plan)> plans,
        HashSet<string> present,
        RunContext context
    )
    {
        IEnumerable<string> planned = plans.SelectMany(plan => plan.Plan.Windows).Select(entry => entry.File);
        string[] others = [.. present.Where(file => !IsPlan(file)).Except(planned)];
        if (plans.Count > 0 && others.Length > 0)
        {
            context.Warn($"These files in '{folder}' belong to no sweep, and are left out: {Wording.List(others, 5)}.");
        }
    }

    internal sealed record Entry(string Name, string File, string Key)
    {
        /// <summary>Data sets that have a window in common share its file. Null in format 1.</summary>
        public DataSetLabel? DataSet { get; init; }

        /// <summary>The same for a window that is swept again from a file of the same name, wherever that lies.</summary>
        public string Identity() => $"{File} {DataSet?.Source}";
    }
}
