using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Google.OrTools.Init;

namespace RumTest.Numerics;

/// <summary>The gate to OR-Tools, which is loaded only when a method needs it.</summary>
internal static class OrTools
{
    private static readonly TimeSpan InterruptInterval = TimeSpan.FromMilliseconds(50);

    private static readonly Lazy<Exception?> LoadFailure = new(TryLoad);

    private static readonly string[] Platforms = ["linux-x64", "linux-arm64", "osx-x64", "osx-arm64", "win-x64"];

    public static bool IsAvailable => LoadFailure.Value is null;

    /// <summary>The platform as packages name it. A distribution's own .NET would name the distribution.</summary>
    private static string Platform
    {
        get
        {
            string reported = RuntimeInformation.RuntimeIdentifier;
            if (!OperatingSystem.IsLinux() || reported.StartsWith("linux-", StringComparison.Ordinal))
            {
                return reported;
            }

            string system = reported.StartsWith("alpine", StringComparison.Ordinal) ? "linux-musl" : "linux";
            return $"{system}-{reported.Split('-')[^1]}";
        }
    }

    public static void RequireLoaded(string purpose)
    {
        if (LoadFailure.Value is { } error)
        {
            string cause = error.Message.Split('\n')[0];
            throw new RumTestException(
                Fault.NotInstalled,
                "SolverUnavailable",
                $"{purpose} needs the native library of OR-Tools, "
                    + $"which cannot be loaded on {Platform}. {Remedy(Platform, IsPackagedFor(Platform))} "
                    + $"-Pricing Graph, TwoGoods and Enumerate work without it. The cause: {cause}",
                inner: error
            );
        }
    }

    /// <summary>What to do when the native library does not load, given whether the package serves the platform.</summary>
    public static string Remedy(string platform, bool isPackaged)
    {
        if (!Platforms.Contains(platform))
        {
            return $"It exists only for {string.Join(", ", Platforms)}, so use a PowerShell for one of those.";
        }

        if (!isPackaged)
        {
            return "This copy of RumTest was built for another platform. "
                + $"Install the one from 'build.ps1 Package -Runtime {platform}'.";
        }

        if (platform == "win-x64")
        {
            return "Install the latest Microsoft Visual C++ Redistributable (x64), and start PowerShell again.";
        }

        return "Install RumTest again if one of its files is missing, or update the system library that the cause names.";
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

    /// <summary>Whether the engine's list of dependencies has native files for the platform.</summary>
    private static bool IsPackagedFor(string platform)
    {
        string list = Path.Combine(Path.GetDirectoryName(typeof(OrTools).Assembly.Location)!, "RumTest.Engine.deps.json");

        // Without the list, nothing points to another platform.
        return !File.Exists(list)
            || File.ReadAllText(list).Contains($"runtimes/{platform}/native/", StringComparison.Ordinal);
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
