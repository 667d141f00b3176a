namespace RumTest.Core;

/// <summary>Sizes past which the answer is a quick error.</summary>
internal static class Limits
{
    /// <summary>A set of periods, or of alternatives, is one 64-bit word.</summary>
    public const int PeriodsInWindow = 64;

    public const int Alternatives = 64;

    /// <summary>Over all menus. The master's memory can grow with the square of this.</summary>
    public const int MenuOptions = 30_000;

    /// <summary>With ties, a menu has an option for each of its subsets.</summary>
    public const int TiedInMenu = 10;

    /// <summary>With ties, the order graph has three to the power of this many arcs.</summary>
    public const int TiedAlternatives = 12;

    public const int DefaultPatches = 20_000;

    public const int ListedTypes = 1_000_000;

    /// <summary>In the recurrence that counts the rational types.</summary>
    public const long CountingTerms = 10_000_000;

    public const int Rows = 10_000_000;

    public const int CharactersInRow = 4_000_000;

    /// <summary>A stored file is read as one span.</summary>
    public const int StoredBytes = 2_000_000_000;

    /// <summary>In the test of short cycles. Each takes up to 100 bytes on every thread.</summary>
    public const int Inequalities = 3_000_000;

    /// <summary>Households times budgets in the test of short cycles, which keeps a bit for each.</summary>
    public const long Placements = 4_000_000_000;

    public const string CycleTestOffer =
        "To test all the data at once, use Invoke-CycleTest, which takes far larger sizes.";

    public static RumTestException StoredFileTooLarge(string path) =>
        new(
            Fault.LimitExceeded,
            "StoredFileTooLarge",
            $"'{path}' takes more than {StoredBytes / 1_000_000_000} GB, the limit for a stored file. "
                + "Export fewer results to each file, or leave out -Bound None, which keeps every replication.",
            path
        );

    public static RumTestException TiedMenuTooLarge(int size) =>
        new(
            Fault.LimitExceeded,
            "TooManyOptions",
            $"With -SeveralChosen Tied a menu may have {TiedInMenu} alternatives, and one has {size}. "
                + "Leave out the larger menus."
        );

    public static RumTestException TooManyRows(string table) =>
        new(
            Fault.LimitExceeded,
            "TooManyRows",
            $"'{table}' has more than {Rows:N0} rows, the limit for one table. Split it by period, or draw a sample.",
            table
        );
}
