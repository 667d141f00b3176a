namespace RumTest.Core;

/// <summary>The error for work that does not fit in the memory that the process may use.</summary>
internal static class MemoryShortage
{
    private const long Megabyte = 1 << 20;

    /// <summary>The machine's memory, or the cap of the container or of DOTNET_GCHeapHardLimit.</summary>
    private static long Allowed => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses at once what cannot fit.</summary>
    public static void Require(long bytes, string what, string wayOut)
    {
        if (bytes > Allowed)
        {
            throw Error($"{what} would take {bytes / Megabyte:N0} MB", wayOut, null);
        }
    }

    /// <summary>Runs a step, and turns a lack of memory on any of its threads into an error with a way out.</summary>
    public static void Guard(Action step, string wayOut)
    {
        try
        {
            step();
        }
        catch (Exception error) when (IsShortage(error))
        {
            throw Error("The memory ran out", wayOut, error);
        }
    }

    private static bool IsShortage(Exception? error) =>
        error switch
        {
            OutOfMemoryException => true,
            AggregateException several => several.InnerExceptions.Any(IsShortage),
            null or RumTestException => false,
            _ => IsShortage(error.InnerException),
        };

    private static RumTestException Error(string problem, string wayOut, Exception? cause) =>
        new(
            Fault.LimitExceeded,
            "NotEnoughMemory",
            $"{problem}, and this process may use {Allowed / Megabyte:N0} MB in all. {wayOut} "
                + "Or give it more memory: raise the limit of the job or container, or DOTNET_GCHeapHardLimit if set.",
            inner: cause
        );
}
