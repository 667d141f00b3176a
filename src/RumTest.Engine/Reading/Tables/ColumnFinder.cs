namespace RumTest.Reading;

/// <summary>A column that a pattern matched.</summary>
/// <param name="Stem">What a lone * in the pattern matched, or else the whole name.</param>
internal sealed record Column(int Index, string Name, string Stem);

/// <summary>Finds columns by name, in any case and with PowerShell's wildcards.</summary>
internal static class ColumnFinder
{
    /// <summary>The columns that the patterns match, in the order of the patterns and then of the table.</summary>
    public static Column[] Match(string[] names, IEnumerable<string> patterns)
    {
        IEnumerable<Column> matches = patterns.SelectMany(pattern => Match(names, new NamePattern(pattern)));
        return [.. matches.DistinctBy(column => column.Index)];
    }

    /// <summary>
    /// The columns that the user named, each of which must exist; or else those with the usual name, if any.
    /// </summary>
    public static Column[] Many(this Table table, string parameter, string[]? asked, string usual)
    {
        string? unmatched = asked?.FirstOrDefault(pattern => Match(table.Header, [pattern]).Length == 0);
        if (unmatched is not null)
        {
            throw table.NotFound($"no column matches -{parameter} {Wording.Quote(unmatched)}");
        }

        Column[] found = Match(table.Header, asked ?? [usual]);
        IGrouping<string, Column>? twice = found
            .GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Count() > 1);
        if (twice is not null)
        {
            throw table.Error(
                "AmbiguousColumn",
                $"'{table.Name}' has {twice.Count()} columns named {Wording.Quote(twice.Key)}. Rename all but one."
            );
        }

        return found;
    }

    /// <summary>
    /// The one column that the user named; or else the first of the usual names that exists; or else -1.
    /// </summary>
    public static int One(this Table table, string parameter, string? asked, params string[] usual)
    {
        Column[] found = asked is null ? FirstThatExists(table, parameter, usual) : table.Many(parameter, [asked], "");
        if (found.Length > 1)
        {
            string names = Wording.List(found.Select(column => column.Name));
            throw table.Error("AmbiguousColumn", $"In '{table.Name}', -{parameter} matches {names}. Name one of them.");
        }

        return found.Length == 1 ? found[0].Index : -1;
    }

    /// <summary>Like <see cref="One"/>, but an empty name switches the column off.</summary>
    public static int Optional(this Table table, string parameter, string? asked, string usual) =>
        asked == "" ? -1 : table.One(parameter, asked, usual);

    /// <summary>Like <see cref="One"/>, but the column must exist.</summary>
    public static int Required(this Table table, string parameter, string? asked, params string[] usual)
    {
        int column = table.One(parameter, asked, usual);
        if (column < 0)
        {
            string names = string.Join(" or ", usual.Select(Wording.Quote));
            throw table.NotFound($"no column is named {names}; name it with -{parameter}");
        }

        return column;
    }

    public static RumTestException NotFound(this Table table, string what)
    {
        string names = Wording.List(table.Header.Where(name => name.Length > 0), most: 60);
        string wayOut = table.HeaderAdvice ?? $"The columns are {names}.";
        return new RumTestException(
            Fault.NotFound,
            "ColumnNotFound",
            $"In '{table.Name}', {what}. {wayOut}",
            table.Name
        );
    }

    private static Column[] FirstThatExists(Table table, string parameter, string[] usual)
    {
        foreach (string name in usual)
        {
            Column[] found = table.Many(parameter, null, name);
            if (found.Length > 0)
            {
                return found;
            }
        }

        return [];
    }

    private static IEnumerable<Column> Match(string[] names, NamePattern pattern)
    {
        // A name that exists is meant as it is, even with brackets in it.
        bool exact = names.Any(pattern.IsExactly);
        for (int i = 0; i < names.Length; i++)
        {
            if (exact && !pattern.IsExactly(names[i]))
            {
                continue;
            }

            if (pattern.Stem(names[i]) is string stem)
            {
                yield return new Column(i, names[i], stem);
            }
        }
    }
}
