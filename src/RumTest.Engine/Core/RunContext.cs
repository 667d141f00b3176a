using System.Globalization;

namespace RumTest.Core;

/// <summary>
/// How a computation hears that it must stop and says what it is doing. The callbacks may be called from any
/// thread. The default context reports nothing and uses every core.
/// </summary>
internal sealed record RunContext
{
    public static RunContext Silent { get; } = new();

    public CancellationToken Cancellation { get; init; }

    public int Threads { get; init; } = AvailableThreads();

    /// <summary>What was chosen, and why.</summary>
    public Action<string> Verbose { get; init; } = _ => { };

    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>The activity, the units done, and the total, which is zero when unknown. Cheap to call often.</summary>
    public Action<string, long, long> Progress { get; init; } = (_, _, _) => { };

    public void ThrowIfCancelled() => Cancellation.ThrowIfCancellationRequested();

    /// <summary>The processor count ignores a Slurm allocation, so its variable caps it.</summary>
    private static int AvailableThreads()
    {
        string? allocation = Environment.GetEnvironmentVariable("SLURM_CPUS_PER_TASK");
        if (int.TryParse(allocation, CultureInfo.InvariantCulture, out int allocated) && allocated > 0)
        {
            return Math.Min(allocated, Environment.ProcessorCount);
        }

        return Environment.ProcessorCount;
    }
}
