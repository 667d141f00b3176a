using System.Runtime.ExceptionServices;

namespace RumTest.Core;

/// <summary>Runs work on several threads. The first failure stops the others and is rethrown as it is.</summary>
internal static class Workers
{
    /// <summary>Runs one copy of <paramref name="work"/> per thread, and no more copies than <paramref name="most"/>.</summary>
    public static void Run(RunContext context, int most, Action<RunContext> work)
    {
        int count = Math.Min(context.Threads, most);
        if (count <= 1)
        {
            work(context);
            return;
        }

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        RunContext inner = context with { Cancellation = stop.Token, Threads = 1 };
        Exception? first = null;

        // Not the thread pool: it adds threads slowly when runspaces or sweeps have blocked its own.
        Thread[] others = [.. Enumerable.Range(1, count - 1).Select(_ => new Thread(Guarded) { IsBackground = true })];
        Array.ForEach(others, thread => thread.Start());
        Guarded();
        Array.ForEach(others, thread => thread.Join());
        if (first is not null)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        void Guarded()
        {
            try
            {
                work(inner);
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref first, error, null);
                stop.Cancel();
            }
        }
    }

    /// <summary>Calls <paramref name="body"/> once for each index below <paramref name="count"/>.</summary>
    public static void For(RunContext context, int count, Action<int, RunContext> body)
    {
        int next = -1;
        Run(context, count, inner =>
        {
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                inner.ThrowIfCancelled();
                body(index, inner);
            }
        });
    }
}
