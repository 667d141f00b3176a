using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.OrTools.Init;

namespace RumTest.Pricing;

/// <summary>The gate to OR-Tools, which is loaded only when a method needs it.</summary>
internal static class OrTools
{
    private static readonly TimeSpan InterruptInterval = TimeSpan.FromMilliseconds(50);

    private static readonly Lazy<Exception?> LoadFailure = new(TryLoad);

    public static bool IsAvailable => LoadFailure.Value is null;

    public static void RequireLoaded(string purpose)
    {
        if (LoadFailure.Value is { } error)
        {
            string cause = error.Message.Split('\n')[0];
            throw new RumTestException(
                Fault.NotInstalled,
                "SolverUnavailable",
                $"{purpose} needs the native library of OR-Tools, "
                    + $"which cannot be loaded on {RuntimeInformation.RuntimeIdentifier}. "
                    + "Install the package for this platform; "
                    + $"-Pricing Graph, TwoGoods and Enumerate work without it. The cause: {cause}",
                inner: error
            );
        }
    }

    public static RumTestException Failed(string status) =>
        new(
            Fault.NotConverged,
            "SolverFailed",
            $"The solver ended with the status {status}, so there is no result. "
                + "Try another -Pricing method, and please report this with the data."
        );

    /// <summary>
    /// Runs a solve that cancellation interrupts. The interrupt is repeated, as one that comes just as a solve starts
    /// is lost.
    /// </summary>
    public static T Interruptibly<T>(Func<T> solve, Action interrupt, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var gate = new object();
        bool solving = true;
        using var timer = new Timer(_ => InterruptIfCancelled(), null, InterruptInterval, InterruptInterval);

        T result = solve();
        lock (gate)
        {
            solving = false;
        }

        cancellation.ThrowIfCancellationRequested();
        return result;

        void InterruptIfCancelled()
        {
            lock (gate)
            {
                if (solving && cancellation.IsCancellationRequested)
                {
                    interrupt();
                }
            }
        }
    }

    /// <summary>Why the native library cannot be loaded, or null when it can.</summary>
    private static Exception? TryLoad()
    {
        try
        {
            Touch();
            return null;
        }
        catch (Exception error) when (IsLoadFailure(error))
        {
            return error.GetBaseException();
        }
    }

    private static bool IsLoadFailure(Exception error) =>
        error
            is TypeInitializationException
                or DllNotFoundException
                or BadImageFormatException
                or IOException
                or EntryPointNotFoundException;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Touch() => OrToolsVersion.MajorNumber();
}
