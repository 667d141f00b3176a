using System.Collections.Concurrent;
using System.Globalization;

namespace RumTest.Commands;

/// <summary>
/// Runs the engine on a worker thread while the pipeline thread, the only one that may write, relays its output,
/// messages and progress. Owns cancellation, and turns the engine's failures into error records.
/// </summary>
public abstract class RumTestCmdlet : PSCmdlet, IDisposable
{
    private const int PollMilliseconds = 100;

    /// <summary>
    /// A worker waits when it is this far ahead of the pipeline, so streamed output takes bounded memory.
    /// </summary>
    private const int QueuedWrites = 256;

    private readonly CancellationTokenSource _stop = new();
    private readonly RepeatedWarnings _repeated = new();

    /// <summary>What to advise when the memory runs out.</summary>
    private protected virtual string WayToLessMemory =>
        "Work on fewer rows, periods, replications or results at once, or with a lower -ThrottleLimit where there is one.";

    /// <inheritdoc/>
    public void Dispose()
    {
        _stop.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Gives the warnings that were held back. An override that warns of its inputs must call it.</summary>
    protected override void EndProcessing() => _repeated.Remaining().ToList().ForEach(WriteWarning);

    /// <inheritdoc/>
    protected override void StopProcessing() => _stop.Cancel();

    /// <summary>
    /// Writes the result of <paramref name="work"/>, or its failure as an error that lets the pipeline go on.
    /// </summary>
    private protected void Emit(object? input, Func<RunContext, object> work) =>
        EmitEach(input, context => [work(context)]);

    /// <summary>
    /// Writes each item as it is produced. An item that is a <see cref="RumTestException"/> is written as an error.
    /// </summary>
    private protected void EmitEach(object? input, Func<RunContext, IEnumerable<object>> work)
    {
        using var writes = new BlockingCollection<Action>(QueuedWrites);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        var progress = new ProgressRelay(
            this,
            input is null ? MyInvocation.MyCommand.Name : $"{MyInvocation.MyCommand.Name} {input}"
        );
        var context = new RunContext
        {
            Cancellation = stop.Token,
            Verbose = message => Post(() => WriteVerbose(message)),
            Warn = message => Post(() => Warn(message, input)),
            Progress = progress.Report,
        };

        Task worker = Task.Factory.StartNew(Produce, TaskCreationOptions.LongRunning);
        try
        {
            while (!writes.IsCompleted)
            {
                if (writes.TryTake(out Action? write, PollMilliseconds))
                {
                    CompleteProgressIfDone();
                    write();
                }

                if (!writes.IsAddingCompleted)
                {
                    progress.Show();
                }
            }
        }
        finally
        {
            // A write throws when the pipeline is stopped downstream; the worker must not outlive it.
            stop.Cancel();
            Task.WaitAny(worker);
            progress.Complete();
        }

        if (_stop.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }

        worker.GetAwaiter().GetResult();

        // A write runs the later stages of the pipeline, and a bar that is up would stay for as long as they take.
        void CompleteProgressIfDone()
        {
            if (!progress.IsShown)
            {
                return;
            }

            // The worker ends a moment after it posts its last item.
            SpinWait.SpinUntil(() => writes.IsAddingCompleted || writes.Count > 0, PollMilliseconds);
            if (writes.IsAddingCompleted)
            {
                progress.Complete();
            }
        }

        void Post(Action write) => writes.Add(write, stop.Token);

        void PostItem(object item) =>
            Post(item is RumTestException error ? () => WriteError(error, input) : () => WriteObject(InItsView(item)));

        void PostAll()
        {
            foreach (object item in work(context))
            {
                PostItem(item);
            }
        }

        void Produce()
        {
            // Numbers in messages and files read the same on every machine.
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            try
            {
                if (FailureOf(PostAll) is { } error)
                {
                    PostItem(error);
                }
            }
            finally
            {
                writes.CompleteAdding();
            }
        }
    }

    /// <summary>Runs a step on the pipeline thread. False when it failed, and the error was written.</summary>
    private protected bool Attempt(Action step)
    {
        RumTestException? error = FailureOf(step);
        if (error is not null)
        {
            WriteError(error, null);
        }

        return error is null;
    }

    /// <summary>Runs a check of the parameters, whose failure ends the pipeline.</summary>
    private protected void Require(Action check)
    {
        if (FailureOf(check) is { } error)
        {
            ThrowTerminatingError(RecordOf(error, null));
        }
    }

    /// <summary>
    /// The files and folders that -Path or -LiteralPath names. Each path that names none is written as an error.
    /// </summary>
    private protected (List<string> Paths, bool AllFound) ResolvePaths(string[] paths, string[] literalPaths)
    {
        bool literal = ParameterSetName == "LiteralPath";
        List<string> found = [];
        bool allFound = true;
        foreach (string path in literal ? literalPaths : paths)
        {
            allFound &= Attempt(() => found.AddRange(this.Existing(path, literal)));
        }

        return (found, allFound);
    }

    /// <summary>Runs work that gives no output.</summary>
    private protected void Perform(object? input, Action<RunContext> work) => EmitEach(input, context =>
        {
            work(context);
            return [];
        });

    private protected void WriteError(RumTestException error, object? input) => WriteError(RecordOf(error, input));

    /// <summary>
    /// The result of one of several pieces of work, or its failure, for <see cref="EmitEach"/> to write.
    /// </summary>
    private protected static object ResultOrError(Func<object> work)
    {
        object? result = null;
        RumTestException? error = RumTestException.From(() => result = work());
        return error ?? result!;
    }

    private void Warn(string message, object? input)
    {
        if (_repeated.Admit(message, input) is { } warning)
        {
            WriteWarning(warning);
        }
    }

    private static object InItsView(object item)
    {
        if (item is not IAnswer { View: { } view })
        {
            return item;
        }

        var shown = new PSObject(item);
        shown.TypeNames.Insert(0, $"{item.GetType().FullName}#{view}");
        return shown;
    }

    private RumTestException? FailureOf(Action step) =>
        RumTestException.From(() => MemoryShortage.Guard(step, WayToLessMemory));

    private static ErrorRecord RecordOf(RumTestException error, object? input) =>
        new(error, error.ErrorId, CategoryOf(error.Fault), error.Target ?? input);

    private static ErrorCategory CategoryOf(Fault fault) =>
        fault switch
        {
            Fault.InvalidData => ErrorCategory.InvalidData,
            Fault.InvalidArgument => ErrorCategory.InvalidArgument,
            Fault.NotFound => ErrorCategory.ObjectNotFound,
            Fault.AlreadyExists => ErrorCategory.ResourceExists,
            Fault.LimitExceeded => ErrorCategory.LimitsExceeded,
            Fault.ReadError => ErrorCategory.ReadError,
            Fault.WriteError => ErrorCategory.WriteError,
            Fault.NotInstalled => ErrorCategory.NotInstalled,
            _ => ErrorCategory.InvalidResult,
        };
}
