using System.Runtime.ExceptionServices;

namespace RumTest.Core;

/// <summary>
/// Threads that stand by to share out steps of a few microseconds each, which is less than it takes to wake one.
/// The steps of a call must not depend on each other, so the size of the team changes no result.
/// </summary>
internal sealed class Team : IDisposable
{
    /// <summary>More threads than this would only wait for memory.</summary>
    private const int MostThreads = 4;

    /// <summary>
    /// A thread that has found no work so many times in a row, about a millisecond or two, goes to sleep.
    /// </summary>
    private const int SpinsBeforeSleep = 5000;

    private readonly Thread[] _helpers;
    private readonly object _alarm = new();
    private int _asleep;
    private volatile Job? _job;
    private volatile bool _dismissed;

    public Team(int threads)
    {
        _helpers = new Thread[Math.Min(threads, MostThreads) - 1];
        for (int i = 0; i < _helpers.Length; i++)
        {
            _helpers[i] = new Thread(StandBy) { IsBackground = true };
            _helpers[i].Start();
        }
    }

    /// <summary>The calling thread by itself.</summary>
    public static Team Alone { get; } = new(1);

    public int Size => _helpers.Length + 1;

    /// <summary>Calls <paramref name="step"/> once for each index below <paramref name="count"/>.</summary>
    public void For(int count, Action<int> step)
    {
        var job = new Job(count, step);
        if (_helpers.Length > 0)
        {
            _job = job;
            WakeSleepers();
        }

        job.Work();
        job.Wait();
    }

    public void Dispose()
    {
        _dismissed = true;
        WakeSleepers();
        Array.ForEach(_helpers, helper => helper.Join());
    }

    private void StandBy()
    {
        Job? last = null;
        var idle = default(SpinWait);
        while (!_dismissed)
        {
            if (_job is { } job && job != last)
            {
                job.Work();
                last = job;
                idle.Reset();
            }

            idle.SpinOnce(sleep1Threshold: -1);
            if (idle.Count > SpinsBeforeSleep)
            {
                SleepUntilCalled(last);
                idle.Reset();
            }
        }
    }

    /// <summary>Not for a fixed time: the shortest sleep on Windows is 15.6 ms.</summary>
    private void SleepUntilCalled(Job? last)
    {
        lock (_alarm)
        {
            Interlocked.Increment(ref _asleep);
            while (_job == last && !_dismissed)
            {
                Monitor.Wait(_alarm);
            }

            Interlocked.Decrement(ref _asleep);
        }
    }

    private void WakeSleepers()
    {
        // With the barrier, either this sees a sleeper or the sleeper sees the new job.
        Interlocked.MemoryBarrier();
        if (Volatile.Read(ref _asleep) > 0)
        {
            lock (_alarm)
            {
                Monitor.PulseAll(_alarm);
            }
        }
    }

    private sealed class Job(int count, Action<int> step)
    {
        private int _taken;
        private int _done;
        private Exception? _failure;

        public void Work()
        {
            for (int index = Take(); index < count; index = Take())
            {
                try
                {
                    step(index);
                }
                catch (Exception error)
                {
                    _failure = error;
                }

                Interlocked.Increment(ref _done);
            }
        }

        public void Wait()
        {
            var waiting = default(SpinWait);
            while (Volatile.Read(ref _done) < count)
            {
                waiting.SpinOnce(sleep1Threshold: -1);
            }

            if (_failure is not null)
            {
                ExceptionDispatchInfo.Throw(_failure);
            }
        }

        private int Take() => Interlocked.Increment(ref _taken) - 1;
    }
}
