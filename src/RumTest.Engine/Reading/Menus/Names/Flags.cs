namespace RumTest.Reading;

/// <summary>Cells that say yes or no.</summary>
internal static class Flags
{
    /// <summary>Null when the text says neither.</summary>
    public static bool? Parse(string text) =>
        text switch
        {
            "0" => false,
            "1" => true,
            _ => text.ToUpperInvariant() switch
            {
                "TRUE" or "T" or "YES" or "Y" or "CHOSEN" or "AVAILABLE" => true,
                "FALSE" or "F" or "NO" or "N" or "NOT CHOSEN" or "NOT AVAILABLE" or "UNAVAILABLE" => false,
                _ => OfNumber((double?)ChoiceNames.AsNumber(text.Replace(',', '.'))),
            },
        };

    /// <summary>Null, and noted as a fault, when the cell says neither.</summary>
    public static bool? Read(Table table, int column, IncompleteRows incomplete)
    {
        if (incomplete.Label(table, column) is not { } text)
        {
            return null;
        }

        // A label outranks its code: "no" is often 1 or 2.
        bool? flag = Parse(text)
            ?? (ChoiceNames.AsNumber(text) is null ? OfNumber(table[column].AsAmount().Number) : null);
        if (flag is null)
        {
            incomplete.NoteImpossible(table, column, "it must be 1 or 0, true or false, or yes or no");
        }

        return flag;
    }

    private static bool? OfNumber(double? number) => number is 0 or 1 ? number == 1 : null;
}
