using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Finds the names of alternatives in cells and in the names of columns.</summary>
internal static partial class ChoiceNames
{
    private static readonly char[] Separators = ['_', '.', '-', ' '];

    public static decimal? AsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    /// <summary>
    /// The choice as the menu spells it, for a program may have written 2 as 2.0. Null if it is not there.
    /// </summary>
    public static string? In(string[] menu, string choice) =>
        menu.Contains(choice)
            ? choice
            : Array.Find(menu, name => AsNumber(name) is decimal number && number == AsNumber(choice));

    public static RumTestException NotInMenu(Table table, int column, string[] menu, string more = "") =>
        table.Error(
            "ChoiceNotInMenu",
            $"{table.Where(column)}: {table.Shown(column)} is not in its menu, which has "
                + $"{(menu.Length == 0 ? "nothing" : Wording.List(menu))}. Correct the row, or name an alternative that "
                + $"is always on offer with -OutsideOption.{more}"
        );

    public static bool SaysAvailable(string column) => AvailableMark().IsMatch(column);

    /// <summary>The alternative of each column: car for av_car, CAR_AV or n_car.</summary>
    public static string[] OfColumns(Column[] columns)
    {
        string[] names = Array.ConvertAll(columns, column => Spelling.Composed(column.Name));
        string[][] candidates =
        [
            names.All(SaysAvailable) ? Array.ConvertAll(names, name => AvailableMark().Replace(name, "", 1)) : [],
            WithoutSharedWords(names),
            columns.All(column => column.Stem != column.Name) ? [.. columns.Select(column => column.Stem)] : [],
        ];
        foreach (string[] candidate in candidates)
        {
            string[] stems = Array.ConvertAll(candidate, stem => stem.Trim(Separators));
            if (stems.Where(stem => stem.Length > 0).Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length)
            {
                return stems;
            }
        }

        return names;
    }

    /// <summary>The names in the option columns of the present row, with null for one that is empty.</summary>
    public static string?[] ReadOptions(Table table, Column[] columns, IncompleteRows incomplete)
    {
        string?[] options = Array.ConvertAll(columns, column => ReadOption(table, column.Index, incomplete));
        for (int i = 1; i < options.Length; i++)
        {
            if (options[i] is not null && Array.IndexOf(options, options[i]) < i)
            {
                throw Twice(table, columns[i].Index);
            }
        }

        return options;
    }

    public static RumTestException Twice(Table table, int column) =>
        table.Error(
            "InvalidMenu",
            $"{table.Where(column)}: the menu has {table.Shown(column)} twice. List each alternative once."
        );

    /// <summary>Null when nothing was offered here. A spreadsheet's error does not say that, and is a fault.</summary>
    private static string? ReadOption(Table table, int column, IncompleteRows incomplete)
    {
        Cell cell = table[column];
        if (MissingValues.IsBroken(cell.ToString()))
        {
            return incomplete.Label(table, column);
        }

        return ValueLabels.IsNegativeName(cell) ? table.LikelyName(column) : table.Label(column);
    }

    /// <summary>Empty unless all names start or end with the same word.</summary>
    private static string[] WithoutSharedWords(string[] names)
    {
        string first = names[0];
        string prefix = first[..(first.IndexOfAny(Separators) + 1)];
        if (prefix.Length > 0 && names.All(name => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase)))
        {
            return Array.ConvertAll(names, name => name[prefix.Length..]);
        }

        int last = first.LastIndexOfAny(Separators);
        bool sharesEnd =
            last > 0 && names.All(name => name.EndsWith(first[last..], StringComparison.OrdinalIgnoreCase));
        return sharesEnd ? Array.ConvertAll(names, name => name[..^(first.Length - last)]) : [];
    }

    [GeneratedRegex(
        @"^(?i:availability|available|avail|avl|av)(?=[-_. 0-9]|(?<=\p{Ll})\p{Lu})|(?<=[-_. 0-9]|\p{Ll}(?=A))(?i:availability|available|avail|avl|av)$"
    )]
    private static partial Regex AvailableMark();
}
