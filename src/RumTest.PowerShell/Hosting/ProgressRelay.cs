using System.Diagnostics;

namespace RumTest.Commands;

/// <summary>
/// Takes progress from any thread, and shows it from the pipeline thread once the work proves to be long.
/// </summary>
internal sealed class ProgressRelay(PSCmdlet cmdlet, string title)
{
    /// <summary>The seconds remaining for which PowerShell shows no estimate.</summary>
    private const int Unknown = -1;

    private static readonly TimeSpan FirstDelay = TimeSpan.FromSeconds(0.7);
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.2);

    /// <summary>Starts far above the small ids that scripts give their own bars.</summary>
    private static int _lastId = 1_000_000_000;

    /// <summary>Of this bar alone, and also its source, as a host knows a bar by the two together.</summary>
    private readonly int _id = Interlocked.Increment(ref _lastId);
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly object _gate = new();
    private TimeSpan _nextShow = FirstDelay;
    private string _activity = "Working";
    private (TimeSpan Time, long Done) _start;
    private long _done;
    private long _total;

    /// <summary>Whether the host has the bar on its screen.</summary>
    public bool IsShown { get; private set; }

    public void Report(string activity, long done, long total)
    {
        lock (_gate)
        {
            if (activity != _activity)
            {
                _activity = activity;
                _start = (_clock.Elapsed, done);
            }

            _done = done;
            _total = total;
        }
    }

    public void Show()
    {
        TimeSpan now = _clock.Elapsed;
        if (now >= _nextShow)
        {
            _nextShow = now + Interval;
            IsShown |= !IsSilenced();
            cmdlet.CommandRuntime.WriteProgress(_id, Describe(now));
        }
    }

    /// <summary>Takes the bar away. This goes straight to the host, as a stopped cmdlet may write nothing.</summary>
    public void Complete()
    {
        if (IsShown)
        {
            IsShown = false;
            var done = new ProgressRecord(_id, title, "Done") { RecordType = ProgressRecordType.Completed };
            cmdlet.Host.UI.WriteProgress(_id, done);
        }
    }

    private bool IsSilenced()
    {
        object? given = cmdlet.MyInvocation.BoundParameters.GetValueOrDefault("ProgressAction");
        return LanguagePrimitives.TryConvertTo(
                given ?? cmdlet.GetVariableValue("ProgressPreference"),
                out ActionPreference preference
            ) && preference is ActionPreference.SilentlyContinue or ActionPreference.Ignore;
    }

    private ProgressRecord Describe(TimeSpan now)
    {
        lock (_gate)
        {
            if (_total == 0)
            {
                return new ProgressRecord(_id, title, _done == 0 ? _activity : $"{_activity}: {_done}");
            }

            long measured = _done - _start.Done;
            double elapsed = (now - _start.Time).TotalSeconds;
            double remaining = measured <= 0 ? Unknown : elapsed * (_total - _done) / measured;
            return new ProgressRecord(_id, title, $"{_activity}: {_done} of {_total}")
            {
                PercentComplete = (int)Math.Clamp(100 * _done / _total, 0, 100),
                SecondsRemaining = (int)Math.Min(Math.Ceiling(remaining), int.MaxValue),
            };
        }
    }
}
