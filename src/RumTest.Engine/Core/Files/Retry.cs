namespace RumTest.Core;

/// <summary>Outwaits virus scanners and indexers, which hold a new file for a moment.</summary>
internal static class Retry
{
    /// <summary>The pauses double, and come to about 2.5 seconds.</summary>
    private const int FirstPauseMilliseconds = 10;
    private const int Pauses = 8;

    /// <summary>Whether the attempt succeeded in the end.</summary>
    public static bool Until(Func<bool> attempt)
    {
        for (int pause = 0; pause < Pauses; pause++)
        {
            if (attempt())
            {
                return true;
            }

            Thread.Sleep(FirstPauseMilliseconds << pause);
        }

        return attempt();
    }

    /// <summary>Repeats a step while it fails as it does on a held file, and then lets its failure through.</summary>
    public static void WhileHeld(Action step)
    {
        if (!Until(() => Succeeds(step)))
        {
            step();
        }
    }

    private static bool Succeeds(Action step)
    {
        try
        {
            step();
            return true;
        }
        catch (Exception error) when (WriteFailure.IsHeldByOther(error) || error is UnauthorizedAccessException)
        {
            return false;
        }
    }
}
