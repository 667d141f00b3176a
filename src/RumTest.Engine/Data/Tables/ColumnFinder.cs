using System.Text.RegularExpressions;

namespace RumTest.Data.Tables;

/// <param name="Stem">What a lone * in the pattern matched, or else the whole name.</param>
internal sealed record Column(int Index, string Name, string Stem);

/// <summary>Finds columns by name, in any case and with PowerShell's wildcards.</summary>
internal static class ColumnFinder
{
    /// <summary>The columns that the patterns match, in the order of the patterns and then of the table.</summary>
    public static Column[] Match(string[] names, IEnumerable<string> patterns) =>
        [.. patterns.SelectMany(pattern => Match(names, pattern.Trim())).DistinctBy(column => column.Index)];

    /// <summary>The columns that the user named, each of which must exist; or else those with the usual name, if any.</summary>
    public static Column[] Many(this Table table, string parameter, string[]? asked, string usual)
    {
        if (asked?.FirstOrDefault(pattern => Match(table.Header, [pattern]).Length == 0) is { } unmatched)
        {
            throw table.NotFound($"no column matches -{parameter} {Wording.Quote(unmatched)}");
        }

        Column[] found = Match(table.Header, asked ?? [usual]);
        if (found.GroupBy(column => column.Name, StringComparer.OrdinalIgnoreCase).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw table.Error("AmbiguousColumn", $"'{table.Name}' has {twice.Count()} columns named {Wording.Quote(twice.Key)}. Rename all but one.");
        }

        return found;
    }

    /// <summary>The one column that the user named; or else the first of the usual names that exists; or else -1.</summary>
    public static int One(this Table table, string parameter, string? asked, params string[] usual)
    {
        Column[] found = asked is not null
            ? table.Many(parameter, [asked], "")
            : usual.Select(name => table.Many(parameter, null, name)).FirstOrDefault(columns => columns.Length > 0) ?? [];
        return found.Length <= 1
            ? found.FirstOrDefault()?.Index ?? -1
            : throw table.Error("AmbiguousColumn", $"In '{table.Name}', -{parameter} matches {Wording.List(found.Select(column => column.Name))}. Name one of them.");
    }

    public static int Required(this Table table, string parameter, string? asked, params string[] usual) =>
        table.One(parameter, asked, usual) is int column and >= 0
            ? column
            : throw table.NotFound($"no column is named {string.Join(" or ", usual.Select(Wording.Quote))}; name it with -{parameter}");

    public static RumTestException NotFound(this Table table, string what) => new(
        Fault.NotFound,
        "ColumnNotFound",
        $"In '{table.Name}', {what}. The columns are {Wording.List(table.Header.Where(name => name.Length > 0), 60)}.",
        table.Name);

    private static IEnumerable<Column> Match(string[] names, string pattern)
    {
        // A name that exists is meant as it is, even with brackets in it.
        Column[] exact = [.. names.Select((name, i) => new Column(i, name, name)).Where(column => column.Name.Equals(pattern, StringComparison.OrdinalIgnoreCase))];
        if (exact.Length > 0 || pattern.AsSpan().IndexOfAny("*?[") < 0)
        {
            return exact;
        }

        string body = Regex.Replace(pattern, @"\[(?:\w-\w|\w)+\]|.", piece => piece.Value switch
        {
            "*" => "(.*)",
            "?" => ".",
            { Length: > 1 } set when IsRising(set) => set,
            string other => Regex.Escape(other),
        });
        var wildcard = new Regex($"^{body}$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.Singleline, TimeSpan.FromSeconds(5));
        return names.Select((name, i) => (Index: i, Name: name, Match: wildcard.Match(name)))
            .Where(found => found.Match.Success && found.Name.Length > 0)
            .Select(found => new Column(found.Index, found.Name, found.Match.Groups is [_, { Length: > 0 } stem] ? stem.Value : found.Name));
    }

    private static bool IsRising(string set) => Enumerable.Range(1, set.Length - 2).All(i => set[i] != '-' || set[i - 1] <= set[i + 1]);
}
