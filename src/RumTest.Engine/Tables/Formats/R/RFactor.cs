using System.Globalization;

namespace RumTest.Tables.Formats.R;

/// <summary>The levels of a factor. Their codes are no amounts, and are kept only where they give an order.</summary>
internal static class RFactor
{
    /// <summary>Null for a level that is NA.</summary>
    public static Cell?[] Cells(string?[] levels)
    {
        string[] names = [.. levels.OfType<string>().Select(level => level.Trim())];
        bool keepsCodes = !names.Any(IsNumber) && !IsAlphabetical(names);
        var cells = new Cell?[levels.Length];
        for (int i = 0; i < levels.Length; i++)
        {
            if (levels[i]?.Trim() is not { } level)
            {
                continue;
            }

            bool isCoded = keepsCodes && !MissingValues.IsMissingLabel(level);
            cells[i] = isCoded ? new Cell(level, i + 1) { Labelling = Labelling.Level } : Cell.Of(level);
        }

        return cells;
    }

    private static bool IsNumber(string level) => new NumberText(level).IsNumber;

    /// <summary>R sorts the levels unless it is told their order, and then "wave10" comes before "wave2".</summary>
    private static bool IsAlphabetical(string[] names) =>
        IsSorted(names, StringComparer.Ordinal)
        || IsSorted(names, StringComparer.Create(CultureInfo.InvariantCulture, ignoreCase: true));

    private static bool IsSorted(string[] names, StringComparer order) =>
        names.Zip(names.Skip(1)).All(pair => order.Compare(pair.First, pair.Second) <= 0);
}
