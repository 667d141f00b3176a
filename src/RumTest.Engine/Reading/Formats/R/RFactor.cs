namespace RumTest.Reading;

/// <summary>The levels of a factor. Their codes are no amounts, and are kept only where they give an order.</summary>
internal static class RFactor
{
    /// <summary>Null for a level that is NA.</summary>
    public static Cell?[] Cells(string?[] levels, bool isOrdered)
    {
        string[] names = [.. levels.OfType<string>().Select(level => level.Trim())];
        bool keepsCodes = !names.Any(IsNumber) && (isOrdered || !Spelling.IsAlphabetical(names));
        var cells = new Cell?[levels.Length];
        for (int i = 0; i < levels.Length; i++)
        {
            if (levels[i]?.Trim() is not { } level)
            {
                continue;
            }

            bool isCoded = keepsCodes && !MissingValues.IsMissingLabel(level);
            cells[i] = isCoded ? new Cell(level, i + 1) { Labelling = Labelling.Level } : Cell.Verbatim(level);
        }

        return cells;
    }

    private static bool IsNumber(string level) => new NumberText(level).IsNumber;
}
