using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>
/// Joins the year and the quarter, month or day among a period's columns into one date, which comes first.
/// </summary>
internal sealed partial class CalendarColumns(Table table, int[] columns, CultureInfo? culture)
{
    private static readonly string[] YearWords = ["year", "yr", "yyyy", "yy", "jahr", "annee", "anno", "ano"];
    private static readonly string[] DayWords = ["day", "dd", "tag", "jour"];
    private static readonly string[] Roman = ["I", "II", "III", "IV"];

    /// <summary>From the finest.</summary>
    private static readonly YearPart[] YearParts =
    [
        new('M', 12, ["month", "mon", "mth", "mo", "mm", "m", "monat", "mois", "mes", "mese"]),
        new('Q', 4, ["quarter", "qtr", "qrt", "qrtr", "quart", "qq", "q", "quartal", "trimestre"]),
        new('H', 2, ["half", "halfyear", "semester"]),
        new('W', 53, ["week", "wk", "woche", "semaine"]),
    ];

    /// <param name="cells">The labels in the present row.</param>
    public CompoundPeriod Join(string[] cells)
    {
        List<int> places = [.. Enumerable.Range(0, cells.Length)];
        int yearAt = places.FindIndex(place => NamesAYear(NameAt(place)));
        (int partAt, YearPart? part) = FindPart(cells);
        if (yearAt < 0 && part is not null)
        {
            yearAt = places.FindIndex(place => place != partAt && Whole(cells[place]) is >= 1000 and <= 9999);
        }

        if (yearAt < 0)
        {
            return new CompoundPeriod([.. places.Select(Spelled)], StartsWithTime: false);
        }

        places.Remove(yearAt);
        PeriodSpelling time = Spelled(yearAt);
        if (part is not null && FullYear(cells[yearAt]) is int year)
        {
            places.Remove(partAt);
            int number = NumberOf(cells[partAt], columns[partAt], part);
            string date = part.Letter == 'M' ? $"{year}-{number:00}" : $"{year}{part.Letter}{number}";
            int dayAt = Array.FindIndex(columns, column => Has(table.Header[column], DayWords));
            if (part.Letter == 'M' && dayAt >= 0 && places.Remove(dayAt))
            {
                date = DateLabel.Of($"{date}-{Whole(cells[dayAt])}", dayFirst: true, null) is { Length: 10 } day
                    ? day
                    : throw NoPartOfTheDate(columns[dayAt], $"day of {date}");
            }

            time = time with { Text = date, Code = null };
        }

        return new CompoundPeriod([time, .. places.Select(Spelled)], StartsWithTime: true);

        PeriodSpelling Spelled(int place) =>
            new(cells[place], table.Where(columns[place]), table[columns[place]].Number, table.Name);
    }

    private static bool NamesAYear(string name) =>
        Has(name, YearWords) && !YearParts.Any(part => Has(name, part.Words));

    /// <summary>A lone letter counts only as the whole name.</summary>
    private static bool Has(string name, string[] words) =>
        words.Contains(NameWords.Joined(name))
        || NameWords.Of(name).Any(word => word.Length > 1 && words.Contains(word));

    private static int? Whole(string text)
    {
        var number = new NumberText(text);
        double? value = number.With('.') ?? number.With(',');
        return value is >= 0 and <= int.MaxValue && double.IsInteger(value.Value) ? (int)value.Value : null;
    }

    /// <summary>Two digits are read as in a date.</summary>
    private static int? FullYear(string text) =>
        Whole(text) switch
        {
            int year and >= 1000 and <= 9999 => year,
            int year and >= 50 and < 100 => 1900 + year,
            int year and < 50 => 2000 + year,
            _ => null,
        };

    private string NameAt(int place) => table.Header[columns[place]];

    private (int Place, YearPart? Part) FindPart(string[] cells)
    {
        foreach (YearPart part in YearParts)
        {
            int place = Array.FindIndex(columns, column => Has(table.Header[column], part.Words));
            if (place < 0 && part.Letter == 'Q')
            {
                place = Array.FindIndex(cells, cell => cell is ['Q' or 'q', >= '1' and <= '4']);
            }

            if (place >= 0)
            {
                return (place, part);
            }
        }

        return (-1, null);
    }

    /// <summary>From 3, Q3, 3rd, III or March, or else from the code behind a label.</summary>
    private int NumberOf(string text, int column, YearPart part)
    {
        Match digits = OneNumber().Match(text);
        int named =
            part.Letter == 'M'
                ? DateLabel.MonthNumber(text.TrimEnd('.'), culture)
                : Array.IndexOf(Roman, text.ToUpperInvariant()) + 1;
        double? number =
            named > 0 ? named : Whole(text) ?? Whole(digits.Groups["number"].Value) ?? table[column].Number;
        if (number >= 1 && number <= part.Count && double.IsInteger(number.Value))
        {
            return (int)number.Value;
        }

        throw NoPartOfTheDate(column, $"{part.Words[0]} of a year, from 1 to {part.Count}");
    }

    private RumTestException NoPartOfTheDate(int column, string what) =>
        table.Error(
            "ImpossibleValue",
            $"{table.Where(column)}: {table.Shown(column)} is no {what}. "
                + "Correct the cell, or give this column alone if it names the whole period."
        );

    [GeneratedRegex(@"^\p{L}*[ ._]*(?<number>[0-9]{1,2})[\p{L} .]*$")]
    private static partial Regex OneNumber();

    private sealed record YearPart(char Letter, int Count, string[] Words);
}
