namespace RumTest.Core;

/// <summary>Stops work when its time is up, in a way that can be told from the user's own stop.</summary>
internal sealed class Deadline : IDisposable
{
    /// <summary>A timer cannot wait much longer than this, so a longer time limit is none.</summary>
    private static readonly TimeSpan Longest = TimeSpan.FromDays(40);

    private readonly CancellationToken _outer;
    private readonly CancellationTokenSource _source;

    /// <param name="limit">Null for none.</param>
    public Deadline(TimeSpan? limit, RunContext context)
    {
        _outer = context.Cancellation;
        _source = CancellationTokenSource.CreateLinkedTokenSource(_outer);
        if (limit < Longest)
        {
            _source.CancelAfter(limit.Value);
        }

        Context = context with { Cancellation = _source.Token };
    }

    /// <summary>For the work that is to stop in time.</summary>
    public RunContext Context { get; }

    /// <summary>Whether the time limit, and not the user, is what stopped the work.</summary>
    public bool HasPassed => _source.IsCancellationRequested && !_outer.IsCancellationRequested;

    /// <summary>
    /// Runs work that takes its cancellation from <see cref="Context"/>. False when the time limit ended it.
    /// </summary>
    public bool Allows(Action work)
    {
        try
        {
            work();
            return true;
        }
        catch (OperationCanceledException) when (HasPassed)
        {
            return false;
        }
    }

    public void Dispose() => _source.Dispose();
}
