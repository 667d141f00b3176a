using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Finds the parameters that read a table of choices, if its rows allow just one layout.</summary>
internal static partial class LayoutHints
{
    public const string SquareAdvice =
        "The rows are named as the columns are, as in a square table of wins. Write such a table with a row per "
        + "pair, as left,right,wins,losses, and give -OptionColumn left,right -TallyColumn wins,losses.";

    /// <summary>The error of a table whose columns were not found, with the way on.</summary>
    public static RumTestException AddTo(RumTestException fault, Table table, ChoiceImportOptions options)
    {
        SampledColumn[] columns = SampledColumn.Of(table);
        if (columns.Length > 0 && IsSquare(table, columns[0].Values))
        {
            return new RumTestException(fault.Fault, fault.ErrorId, $"{fault.Message} {SquareAdvice}", fault.Target);
        }

        bool namesNoLayout = options is { Layout: ChoiceLayout.Menus, MenuPath: null, MenuColumn: null };
        bool mayGuess = namesNoLayout && options.ChoiceColumn is null && columns.Length == table.Header.Length;
        string? parameters = mayGuess ? For(Array.FindAll(columns, column => column.Name.Length > 0)) : null;
        return LayoutHint.AddTo(fault, table.Header, parameters, options.ClusterColumn);
    }

    /// <summary>Whether the first cells of the rows are the names of the other columns, but for a total.</summary>
    public static bool IsSquare(Table table, IReadOnlyCollection<string> rowNames)
    {
        const int FewestAlternatives = 3;
        int shared = table.Header.Skip(1).Intersect(rowNames, StringComparer.OrdinalIgnoreCase).Count();
        return shared >= FewestAlternatives && shared >= rowNames.Count - 1;
    }

    private static string? For(SampledColumn[] columns)
    {
        if (Array.FindAll(columns, column => column.IsNamed(ChoiceName())) is not [{ Values.Count: > 1 } choice])
        {
            return null;
        }

        SampledColumn[] others = Array.FindAll(columns, column => column != choice);
        if (choice.IsFlag)
        {
            return LongFormHint.For(choice, others);
        }

        // A number may be a name, a position or a code.
        string?[] layouts = choice.IsText
            ? [Availability(choice, others), Lists(choice, others), Options(choice, others)]
            : [];
        if (layouts.OfType<string>().ToArray() is not [string layout])
        {
            return null;
        }

        bool isUsual = choice.Name.Equals("choice", StringComparison.OrdinalIgnoreCase);
        return isUsual ? layout : $"{layout} -ChoiceColumn {choice.Argument}";
    }

    /// <summary>Columns that are named for availability, and say that each choice was available.</summary>
    private static string? Availability(SampledColumn choice, SampledColumn[] others)
    {
        SampledColumn[] flags = Array.FindAll(others, column => ChoiceNames.SaysAvailable(column.Name));
        if (flags.Length < 2 || !flags.All(column => column.IsFlag))
        {
            return null;
        }

        string[] names = ChoiceNames.OfColumns([.. flags.Select(column => new Column(0, column.Name, column.Name))]);
        bool IsAvailable(string chosen, int row) =>
            flags
                .Where((_, i) => names[i].Equals(chosen, StringComparison.OrdinalIgnoreCase))
                .Any(flag => Flags.Parse(flag.Cells[row]) == true);

        return choice.Always(IsAvailable) ? $"-AvailableColumn {Arguments(flags)}" : null;
    }

    /// <summary>The only column that always holds the choice, and at times another.</summary>
    private static string? Lists(SampledColumn choice, SampledColumn[] others)
    {
        SampledColumn[] menus = Array.FindAll(others, column =>
            choice.Always((chosen, row) => column.Cells[row].Contains(chosen, StringComparison.Ordinal))
            && column.Values.Any(menu => choice.Values.Count(name => menu.Contains(name, StringComparison.Ordinal)) > 1)
        );
        return menus is [SampledColumn only] && only.IsNamed(MenuName()) ? $"-MenuColumn {only.Argument}" : null;
    }

    /// <summary>Columns that are named as options, when no other holds the same alternatives.</summary>
    private static string? Options(SampledColumn choice, SampledColumn[] others)
    {
        SampledColumn[] options = Array.FindAll(others, column => column.IsNamed(OptionName()));
        HashSet<string> offered = [.. options.SelectMany(column => column.Values)];
        bool areAll = options.Length > 1 && !others.Except(options).Any(column => column.Values.Overlaps(offered));
        return areAll && choice.Always((chosen, row) => options.Any(column => column.Cells[row] == chosen))
            ? $"-OptionColumn {Arguments(options)}"
            : null;
    }

    private static string Arguments(SampledColumn[] columns) => Pasted.List(columns.Select(column => column.Name));

    [GeneratedRegex("^(player)?(choice|chosen|chose|selected|picked)$")]
    private static partial Regex ChoiceName();

    [GeneratedRegex("(menu|set|options|alternatives|offered)$")]
    private static partial Regex MenuName();

    [GeneratedRegex("^(player)?((option|opt|alternative|alt)([0-9]+|[a-h])|left|right)$")]
    private static partial Regex OptionName();
}
