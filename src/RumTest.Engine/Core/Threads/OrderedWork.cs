namespace RumTest.Core;

/// <summary>
/// Runs jobs side by side and yields their results in order. A job gets one thread while there is enough other work to
/// fill the cores, and more as it becomes a large part of what is left.
/// </summary>
internal static class OrderedWork
{
    /// <summary>Costs are rough, so a job is taken to be this much longer than it says.</summary>
    private const double Caution = 1.5;

    /// <param name="costs">The expected cost of each job, in any unit.</param>
    public static IEnumerable<T> Run<T>(
        IReadOnlyList<double> costs,
        Func<int, RunContext, T> work,
        string activity,
        RunContext context
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(context.Cancellation);
        RunContext quiet = context with
        {
            Cancellation = stop.Token,
            Progress = costs.Count == 1 ? context.Progress : RunContext.Silent.Progress,
        };
        var waiting = new Queue<Task<T>>();
        List<(Task<T> Task, int Job, int Threads)> running = [];
        double unfinished = costs.Sum();
        int next = 0;
        int done = 0;
        try
        {
            while (done < costs.Count || waiting.Count > 0)
            {
                int threads = next < costs.Count ? ThreadsFor(costs[next], unfinished, context.Threads) : 0;
                int busy = running.Sum(job => job.Threads);
                if (threads > 0 && busy + threads <= context.Threads)
                {
                    int job = next;
                    next++;
                    Task<T> task = Task.Factory.StartNew(
                        () => work(job, quiet with { Threads = threads }),
                        CancellationToken.None,
                        TaskCreationOptions.LongRunning,
                        TaskScheduler.Default
                    );
                    waiting.Enqueue(task);
                    running.Add((task, job, threads));
                }
                else if (waiting.Peek().IsCompleted && !running.Exists(job => job.Task == waiting.Peek()))
                {
                    yield return waiting.Dequeue().GetAwaiter().GetResult();
                }
                else
                {
                    context.Progress(activity, done, costs.Count);
                    int ended = Task.WaitAny([.. running.Select(job => job.Task)], stop.Token);
                    unfinished -= costs[running[ended].Job];
                    running.RemoveAt(ended);
                    done++;
                }
            }
        }
        finally
        {
            stop.Cancel();
            running.ForEach(job => Task.WaitAny([job.Task], CancellationToken.None));
        }
    }

    /// <summary>A job's share of the threads, which follows its share of the unfinished work.</summary>
    private static int ThreadsFor(double cost, double unfinished, int threads)
    {
        double share = Caution * threads * cost / Math.Max(unfinished, cost);
        return (int)Math.Clamp(Math.Ceiling(share), 1, threads);
    }
}
