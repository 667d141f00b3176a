using System.Globalization;

namespace RumTest.Reading;

/// <summary>How well a table suits an importer.</summary>
internal enum TableFit
{
    Empty,
    OtherColumns,
    Fitting,
}

/// <summary>Picks one of a file's tables: the one that the user names, or else the only one that could be meant.</summary>
/// <param name="noun">What the format calls a table.</param>
internal sealed class TableChooser(string path, string noun, string[] names, TableOptions options)
{
    /// <param name="known">How many of the columns the importer looks for.</param>
    public static TableFit FitOf(string[] columns, int known, TableShape shape) =>
        known > 1 && columns.Any(shape.IsKey) ? TableFit.Fitting : TableFit.OtherColumns;

    /// <summary>The index of the table.</summary>
    public int Choose(Func<int, TableFit> fitOf)
    {
        if (options.Worksheet is { } asked)
        {
            return Find(asked);
        }

        if (names.Length == 1)
        {
            return 0;
        }

        TableFit[] fits = [.. Enumerable.Range(0, names.Length).Select(fitOf)];
        if (fits.Count(fit => fit != TableFit.Empty) <= 1)
        {
            return Math.Max(Array.FindIndex(fits, fit => fit != TableFit.Empty), 0);
        }

        int fitting = fits.Count(fit => fit == TableFit.Fitting);
        if (fitting == 1)
        {
            return Array.IndexOf(fits, TableFit.Fitting);
        }

        string howMany = fitting == 0 ? "none" : "more than one";
        throw new RumTestException(
            Fault.InvalidArgument,
            "AmbiguousWorksheet",
            $"'{path}' has the {noun}s {Wording.List(names)}, and {howMany} has the columns looked for. "
                + $"Name one with -{options.WorksheetParameter}.",
            path
        );
    }

    /// <summary>By its name, by its name within a list of R, or by its number from 1.</summary>
    private int Find(string asked)
    {
        string name = asked.Trim();
        Func<int, bool>[] tests =
        [
            index => names[index] == asked,
            index => names[index].Trim().Equals(name, StringComparison.OrdinalIgnoreCase),
            index => names[index].EndsWith($"${name}", StringComparison.OrdinalIgnoreCase),
            index => (index + 1).ToString(CultureInfo.InvariantCulture) == asked,
        ];
        int[] found = tests
            .Select(test => Enumerable.Range(0, names.Length).Where(test).ToArray())
            .FirstOrDefault(matches => matches.Length > 0)
            ?? [];
        if (found.Length > 1)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "AmbiguousWorksheet",
                $"-{options.WorksheetParameter}: in '{path}', {Wording.Quote(asked)} may be any of "
                    + $"{Wording.List(found.Select(index => names[index]))}. Give the exact name, or its number.",
                asked
            );
        }

        if (found.Length == 0)
        {
            throw new RumTestException(
                Fault.NotFound,
                "WorksheetNotFound",
                $"-{options.WorksheetParameter}: '{path}' has no {noun} {Wording.Quote(asked)}. "
                    + $"It has {Wording.List(names)}.",
                asked
            );
        }

        return found[0];
    }
}
