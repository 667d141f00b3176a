namespace RumTest.Tables;

/// <param name="Stem">What a lone * in the pattern matched, or else the whole name.</param>
internal sealed record Column(int Index, string Name, string Stem);

/// <summary>Finds columns by name, in any case and with PowerShell's wildcards.</summary>
internal static class ColumnFinder
{
    /// <summary>The columns that the patterns match, in the order of the patterns and then of the table.</summary>
    public static Column[] Match(string[] names, IEnumerable<string> patterns) =>
        [.. patterns.SelectMany(pattern => Match(names, new NamePattern(pattern))).DistinctBy(column => column.Index)];

    /// <summary>The columns that the user named, each of which must exist; or else those with the usual name, if any.</summary>
    public static Column[] Many(this Table table, string parameter, string[]? asked, string usual)
    {
        if (asked?.FirstOrDefault(pattern => Match(table.Header, [pattern]).Length == 0) is { } unmatched)
        {
            throw table.NotFound($"no column matches -{parameter} {Wording.Quote(unmatched)}");
        }

        Column[] found = Match(table.Header, asked ?? [usual]);
        if (
            found
                .GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twice
        )
        {
            throw table.Error(
                "AmbiguousColumn",
                $"'{table.Name}' has {twice.Count()} columns named {Wording.Quote(twice.Key)}. Rename all but one."
            );
        }

        return found;
    }

    /// <summary>The one column that the user named; or else the first of the usual names that exists; or else -1.</summary>
    public static int One(this Table table, string parameter, string? asked, params string[] usual)
    {
        Column[] found = asked is not null
            ? table.Many(parameter, [asked], "")
            : usual.Select(name => table.Many(parameter, null, name)).FirstOrDefault(columns => columns.Length > 0)
                ?? [];
        return found.Length <= 1
            ? found.FirstOrDefault()?.Index ?? -1
            : throw table.Error(
                "AmbiguousColumn",
                $"In '{table.Name}', -{parameter} matches {Wording.List(found.Select(column => column.Name))}. Name one of them."
            );
    }

    /// <summary>Like <see cref="One"/>, but an empty name switches the column off.</summary>
    public static int Optional(this Table table, string parameter, string? asked, string usual) =>
        asked == "" ? -1 : table.One(parameter, asked, usual);

    public static int Required(this Table table, string parameter, string? asked, params string[] usual) =>
        table.One(parameter, asked, usual) is int column and >= 0
            ? column
            : throw table.NotFound(
                $"no column is named {string.Join(" or ", usual.Select(Wording.Quote))}; name it with -{parameter}"
            );

    public static RumTestException NotFound(this Table table, string what) =>
        new(
            Fault.NotFound,
            "ColumnNotFound",
            $"In '{table.Name}', {what}. The columns are {Wording.List(table.Header.Where(name => name.Length > 0), 60)}.",
            table.Name
        );

    private static IEnumerable<Column> Match(string[] names, NamePattern pattern)
    {
        // A name that exists is meant as it is, even with brackets in it.
        bool exact = names.Any(pattern.IsExactly);
        return from i in Enumerable.Range(0, names.Length)
               where !exact || pattern.IsExactly(names[i])
               let stem = pattern.Stem(names[i])
               where stem is not null
               select new Column(i, names[i], stem);
    }
}
