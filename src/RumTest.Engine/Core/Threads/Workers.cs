using System.Runtime.ExceptionServices;

namespace RumTest.Core;

/// <summary>Runs work on several threads. The first failure stops the others and is rethrown as it is.</summary>
internal static class Workers
{
    /// <summary>
    /// Runs one copy of <paramref name="work"/> per thread, and no more copies than <paramref name="most"/>.
    /// </summary>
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
        var others = new Thread[count - 1];
        for (int i = 0; i < others.Length; i++)
        {
            others[i] = new Thread(Guarded) { IsBackground = true };
            others[i].Start();
        }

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
            while (true)
            {
                int index = Interlocked.Increment(ref next);
                if (index >= count)
                {
                    return;
                }

                inner.ThrowIfCancelled();
                body(index, inner);
            }
        });
    }
}
