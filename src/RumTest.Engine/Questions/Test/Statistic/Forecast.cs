using System.Diagnostics;

namespace RumTest.Questions;

/// <summary>Warns of work that may take minutes or more, and says what would shorten it.</summary>
internal static class Forecast
{
    /// <summary>What the progress of a bootstrap is called.</summary>
    public const string Replications = "Replications";

    private const double LongSeconds = 60;

    /// <summary>The master needs nearly a type per option. Fitted to the designs in docs/performance.md.</summary>
    private const double SecondsPerCubedOption = 1.3e-10;

    /// <summary>The first replications take this long to show their pace.</summary>
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(5);

    public static void WarnOfLongStatistic(string window, Domain domain, RunContext context)
    {
        int options = domain.Layout.OptionCount;
        double seconds = SecondsPerCubedOption * Math.Pow(options, 3);
        if (seconds > LongSeconds)
        {
            DomainWords words = domain.Words;
            context.Warn(
                $"{window}: the statistic may take {InWords(seconds)} on two cores, and a p-value longer. The time grows "
                    + $"with the cube of the {options:N0} {words.Options}, so fewer {words.Situation}s or "
                    + $"{words.Goods} would shorten it a lot. Invoke-KsTest -TimeLimit gives bounds in the time you have. "
                    + Limits.CycleTestOffer
            );
        }
    }

    /// <summary>
    /// A context that warns once, as soon as the pace of the replications shows that they will take long.
    /// </summary>
    public static RunContext Watch(object test, RunContext context)
    {
        var clock = new Stopwatch();
        bool warned = false;
        return context with { Progress = Report };

        void Report(string activity, long done, long total)
        {
            context.Progress(activity, done, total);
            if (activity != Replications)
            {
                return;
            }

            lock (clock)
            {
                clock.Start();
                double secondsLeft = clock.Elapsed.TotalSeconds * (total - done) / done;
                if (!warned && clock.Elapsed > Trial && secondsLeft > LongSeconds)
                {
                    warned = true;
                    context.Warn(
                        $"{test}: at the pace so far, the replications will take {InWords(secondsLeft)}. "
                            + "Fewer -Replications would shorten that, "
                            + "and -TimeLimit gives what can be proved in the time you have."
                            + (test is KsTestResult ? " Invoke-CycleTest gives a weaker test in seconds." : "")
                    );
                }
            }
        }
    }

    private static string InWords(double seconds)
    {
        (double size, string unit) = seconds switch
        {
            < 90 * 60 => (60, "minute"),
            < 48 * 3600 => (3600, "hour"),
            _ => (24 * 3600, "day"),
        };
        return $"roughly {Wording.Count((long)Math.Max(1, Math.Round(seconds / size)), unit)}";
    }
}
