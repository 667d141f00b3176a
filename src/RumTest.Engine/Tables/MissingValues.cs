namespace RumTest.Tables;

/// <summary>How statistical programs, spreadsheets and surveys write that a value is missing.</summary>
internal static class MissingValues
{
    private static readonly HashSet<string> Anywhere = new(
        [
            "",
            "NA",
            "N/A",
            "<NA>",
            "NaN",
            "NaT",
            "NULL",
            ".",
            "#N/A",
            "#NV",
            "#NULL!",
            "#DIV/0!",
            "#VALUE!",
            "#REF!",
            "#NUM!",
            "#NAME?",
            "-99",
            "-999",
            "-9999",
        ],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>These could name an alternative or a period, but are no number.</summary>
    private static readonly HashSet<string> AmongNumbers = new(
        ["None", "missing", "n.a.", "-", "--", "\u2013", "..", "...", ":", "?"],
        StringComparer.OrdinalIgnoreCase
    );

    /// <summary>Stata has the missing values .a to .z too.</summary>
    public static bool IsMissingLabel(string text) => Anywhere.Contains(text) || text is ['.', >= 'a' and <= 'z'];

    public static bool IsMissingNumber(string text) => IsMissingLabel(text) || AmongNumbers.Contains(text);

    /// <summary>Surveys give a negative code a label, such as "refused".</summary>
    public static bool IsLabelledCode(Cell cell) => cell is { Number: < 0, Text: [not '-', ..] };

    /// <summary>Income, and a logarithm, may be negative, but not by exactly a row of nines.</summary>
    public static bool IsCode(double value) =>
        value is -99 or -999 or -9999 or -99999 or -999999 or -9999999 or -99999999;
}
