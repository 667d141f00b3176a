namespace RumTest.Reading;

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
    public static bool IsMissingLabel(string text) =>
        Anywhere.Contains(text) || text is ['.', >= 'a' and <= 'z'] || IsBroken(text);

    /// <summary>Such as NA, which is also North America and Namibia.</summary>
    public static bool IsWord(string text) =>
        text is [_, ..] && char.IsLetter(text[0]) && Anywhere.Contains(text);

    /// <summary>
    /// A spreadsheet's error, in any language. Unlike #N/A it is a value that went wrong, and never one left out.
    /// </summary>
    public static bool IsBroken(string text) => text is ['#', _, _, .., '!' or '?'] && !text.Contains(' ');

    public static bool IsMissingNumber(string text) => IsMissingLabel(text) || AmongNumbers.Contains(text);

    /// <summary>Surveys give a negative code a label, such as "refused".</summary>
    public static bool IsLabelledCode(Cell cell) => cell is { Number: < 0, Text: [not '-', ..] };

    /// <summary>Income, and a logarithm, may be negative, but not by exactly a row of nines.</summary>
    public static bool IsCode(double value) =>
        value is -99 or -999 or -9999 or -99999 or -999999 or -9999999 or -99999999;
}
