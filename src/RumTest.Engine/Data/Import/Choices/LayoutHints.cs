using System.Text.RegularExpressions;
using RumTest.Tables;

namespace RumTest.Data.Import.Choices;

/// <summary>Says which parameters would read a table whose columns were not found. It only ever adds to an error.</summary>
internal static partial class LayoutHints
{
    /// <summary>Orders of more columns are too many to try.</summary>
    private const int MostToOrder = 8;

    /// <summary>A sentence that ends in the parameters, or null when the table looks like no layout.</summary>
    public static string? For(Table table)
    {
        SampledColumn[] columns = SampledColumn.Of(table);
        foreach (
            SampledColumn choice in columns.Where(column => column.IsNamed(ChoiceName()) && column.Values.Count > 0)
        )
        {
            SampledColumn[] others = Array.FindAll(columns, column => column != choice);
            if ((Availability(choice, others) ?? Lists(choice, others) ?? Options(choice, others)) is { } hint)
            {
                bool isUsual = choice.Name.Equals("choice", StringComparison.OrdinalIgnoreCase);
                return isUsual ? hint : $"{hint} -ChoiceColumn {choice.Argument}";
            }
        }

        if (LongFormHint.For(columns) is { } parameters)
        {
            return $"It looks like long form, with a row per case and alternative. Try: {parameters}";
        }

        return columns.Any(column => column.IsNamed(ChoiceName())) ? MenuIds(columns) : Tallies(columns);
    }

    public static string Arguments(IEnumerable<SampledColumn> columns) =>
        string.Join(',', columns.Select(column => column.Argument));

    private static string? Availability(SampledColumn choice, SampledColumn[] others)
    {
        SampledColumn[] flags = Array.FindAll(others, column => column.IsFlag);
        SampledColumn[] marked = Array.FindAll(flags, column => ChoiceNames.SaysAvailable(column.Name));
        if (marked.Length < 2 && choice.IsText)
        {
            HashSet<string> chosen = new(choice.Values.Select(NameWords.Joined));
            marked = Array.FindAll(flags, column =>
                chosen.Contains(NameWords.Joined(column.Name)) || NameWords.Of(column.Name).Any(chosen.Contains)
            );
        }

        if (marked.Length < 2)
        {
            return null;
        }

        const string Looks = "It looks like a column of availability per alternative.";
        if (choice.IsText || marked.All(column => column.Name.Any(char.IsAsciiDigit)))
        {
            return $"{Looks} Try: -AvailableColumn {Arguments(marked)}";
        }

        SampledColumn[] ordered = (marked.Length <= MostToOrder ? InOrderOfCodes(choice, marked) : null) ?? marked;
        return $"{Looks} Check that these are in the order of the codes 1, 2, ..., and try: -AvailableColumn {Arguments(ordered)}";
    }

    /// <summary>The order nearest to the table's in which every choice was available, or null.</summary>
    private static SampledColumn[]? InOrderOfCodes(SampledColumn choice, SampledColumn[] columns)
    {
        HashSet<(decimal? Code, SampledColumn Column)> ruledOut =
        [
            .. columns.SelectMany(column =>
                choice
                    .Cells.Where((_, row) => Flags.Parse(column.Cells[row]) == false)
                    .Select(cell => (ChoiceNames.AsNumber(cell), column))
            ),
        ];
        return Completed([]);

        SampledColumn[]? Completed(SampledColumn[] start) =>
            start.Length == columns.Length
                ? start
                : columns
                    .Except(start)
                    .Where(next => !ruledOut.Contains((start.Length + 1, next)))
                    .Select(next => Completed([.. start, next]))
                    .FirstOrDefault(order => order is not null);
    }

    private static string? Lists(SampledColumn choice, SampledColumn[] others)
    {
        SampledColumn? menu = others.FirstOrDefault(column =>
            column.IsText
            && !column.Cells.SequenceEqual(choice.Cells)
            && column
                .Cells.Zip(choice.Cells)
                .All(row => row.First.Length == 0 || row.First.Contains(row.Second, StringComparison.Ordinal))
            && column.Values.Any(value =>
                choice.Values.Count(name => value.Contains(name, StringComparison.Ordinal)) > 1
            )
        );
        return menu is null
            ? null
            : $"It looks like a list of alternatives on each row. Try: -MenuColumn {menu.Argument}";
    }

    private static string? Options(SampledColumn choice, SampledColumn[] others)
    {
        SampledColumn[] options = Array.FindAll(others, column => column.IsNamed(OptionName()));
        if (options.Length < 2)
        {
            options = Array.FindAll(others, column =>
                choice.IsText && !choice.IsFlag && column.Values.Overlaps(choice.Values)
            );
        }

        return options.Length < 2
            ? null
            : $"It looks like columns that hold the options. Try: -OptionColumn {Arguments(options)}";
    }

    private static string? MenuIds(SampledColumn[] columns) =>
        Array.Find(columns, column => column.IsNamed(MenuIdName())) is { } id
            ? $"If menus are listed by id in another table, try: -MenuColumn {id.Argument} -MenuPath followed by that file"
            : null;

    private static string? Tallies(SampledColumn[] columns)
    {
        SampledColumn[] texts = Array.FindAll(columns, column => column.IsText);
        SampledColumn[] options = Array.FindAll(columns, column =>
            column.IsNamed(OptionName())
            || (column.IsText && texts.Any(other => other != column && other.Values.Overlaps(column.Values)))
        );
        SampledColumn[] counts =
        [
            .. columns.Except(options).Where(column => column.IsWhole && !column.IsNamed(NoTallyName())),
        ];
        if (options.Length > 1 && counts.Length == options.Length)
        {
            return $"It looks like options and their counts. Try: -OptionColumn {Arguments(options)} -TallyColumn {Arguments(counts)}";
        }

        bool hasGaps = counts.Length > 1 && counts.Any(column => column.Cells.Contains(""));
        return hasGaps ? $"It looks like a count per alternative. Try: -TallyColumn {Arguments(counts)}" : null;
    }

    [GeneratedRegex("^(choice|chosen|chose|selected|picked|pick|winner|decision|response|mode$|y$)|choice$")]
    private static partial Regex ChoiceName();

    [GeneratedRegex("^((option|opt|alternative|alt|item|offer|player|team)([0-9]+|[a-h])|left|right)$")]
    private static partial Regex OptionName();

    [GeneratedRegex("^(menu|set|choiceset)(id|no|number)?$")]
    private static partial Regex MenuIdName();

    [GeneratedRegex("^(.*id|menu|set|row|n|count|total|sum|year|wave|group|cluster|subject|person|weight)$")]
    private static partial Regex NoTallyName();
}
