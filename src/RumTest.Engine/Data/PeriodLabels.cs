using System.Globalization;
using System.Text.RegularExpressions;
using RumTest.Tables;

namespace RumTest.Data;

/// <summary>A period as a table spells it.</summary>
/// <param name="Where">Its first cell.</param>
/// <param name="Code">The number behind a Stata label, which orders labels that are plain text.</param>
internal sealed record PeriodSpelling(string Text, string Where, double? Code = null);

/// <summary>Gives every spelling of a period one label, and puts the labels in order.</summary>
internal sealed partial class PeriodLabels
{
    private readonly Dictionary<string, string> _labelOf = [];

    public PeriodLabels(IReadOnlyList<PeriodSpelling> spellings, CultureInfo? culture, RunContext context)
    {
        string[] texts = [.. spellings.Select(spelling => spelling.Text)];
        bool numbers = texts.All(text => AsNumber(text) is not null) && !AreYearDotMonth(texts);
        bool dayFirst = numbers || IsDayFirst(spellings, culture),
            fiscal = !numbers && texts.All(IsFiscalYear),
            monthly = !numbers && AreYearDotMonth(texts);
        var codes = new Dictionary<string, double?>();
        List<PeriodSpelling> plain = [];
        foreach (PeriodSpelling spelling in spellings)
        {
            string text = spelling.Text;
            string? label =
                !monthly && AsNumber(text) is decimal number ? Format(number)
                : fiscal ? null
                : DateLabel.Of(text, dayFirst, culture);
            if (label is null)
            {
                plain.Add(spelling);
            }

            label = _labelOf[text] = label ?? text;
            codes[label] = codes.GetValueOrDefault(label)
                ?? spelling.Code
                ?? (!numbers && DateLabel.MonthNumber(text, culture) is int month and > 0 ? month : null);
        }

        InOrder =
            numbers ? [.. codes.Keys.OrderBy(AsNumber)]
            : plain.Count > 0 && codes.Values.All(code => code is not null)
                ? [.. codes.Keys.Order(NaturalOrder.Instance).OrderBy(label => codes[label])]
            : [.. codes.Keys.Order(NaturalOrder.Instance)];
        if (plain.Count > 0 && plain.Count < spellings.Count)
        {
            if (plain.Find(spelling => Summary().IsMatch(spelling.Text)) is { } totals)
            {
                throw new RumTestException(
                    Fault.InvalidData,
                    "SummaryRow",
                    $"{totals.Where}: {Wording.Quote(totals.Text)} is a row of totals, not a period. Delete it.",
                    totals.Text
                );
            }

            context.Warn(
                $"{plain[0].Where}: the period {Wording.Quote(plain[0].Text)} is neither a number nor a date, as others are. It is kept, and the order is {Wording.List(InOrder)}. If it is a slip, correct the data."
            );
        }
    }

    public string[] InOrder { get; }

    public string this[string spelling] => _labelOf[spelling];

    /// <summary>The index of the label that a user means, or -1. A date that could be read in two ways means none.</summary>
    public static int Find(IReadOnlyList<string> labels, string typed)
    {
        string[] all = [.. labels];
        string text = typed.Trim();
        string?[] meant = AsNumber(text) is decimal number
            ? [Format(number)]
            : [DateLabel.Of(text, true, null), DateLabel.Of(text, false, null)];
        string tidy = meant.OfType<string>().Distinct().ToArray() is [string one] ? one : text;
        return Array.IndexOf(all, typed) is int exact and >= 0
            ? exact
            : Array.FindIndex(all, label => label.Equals(tidy, StringComparison.OrdinalIgnoreCase));
    }

    private static bool IsDayFirst(IReadOnlyList<PeriodSpelling> spellings, CultureInfo? culture)
    {
        (PeriodSpelling Spelling, string? DayFirst, string? MonthFirst)[] open =
        [
            .. spellings
                .Select(spelling =>
                    (
                        spelling,
                        DayFirst: DateLabel.Of(spelling.Text, true, culture),
                        MonthFirst: DateLabel.Of(spelling.Text, false, culture)
                    )
                )
                .Where(date => date.DayFirst != date.MonthFirst),
        ];
        string? pattern = culture?.DateTimeFormat.ShortDatePattern;
        bool dayFirst = pattern is not null
            ? pattern.IndexOf('d') < pattern.IndexOf('M')
            : open.FirstOrDefault(date => date.DayFirst is null || date.MonthFirst is null).DayFirst is not null;
        if (open.FirstOrDefault(date => (dayFirst ? date.DayFirst : date.MonthFirst) is null).Spelling is { } misfit)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "MixedDates",
                $"{misfit.Where}: {Wording.Quote(misfit.Text)} is no date with the {(dayFirst ? "day" : "month")} first, which is how "
                    + $"{(culture is null ? "another period is written" : $"-Culture {culture.Name} writes them")}. Write all dates alike, best as 1999-12-31, or give the right -Culture.",
                misfit.Text
            );
        }

        if (
            culture is null
            && open.Length > 0
            && open.All(date => date.DayFirst is not null && date.MonthFirst is not null)
        )
        {
            throw new RumTestException(
                Fault.InvalidData,
                "AmbiguousDate",
                $"{open[0].Spelling.Where}: {Wording.Quote(open[0].Spelling.Text)} may be {open[0].DayFirst} or {open[0].MonthFirst}, and no other date tells. "
                    + "Give the file's -Culture, such as en-GB or fr-FR for the day first, or en-US for the month first.",
                open[0].Spelling.Text
            );
        }

        return dayFirst;
    }

    /// <summary>As numbers, 1999.11 would come before 1999.2, and 1999.10 would be 1999.1.</summary>
    private static bool AreYearDotMonth(string[] texts) =>
        texts.Any(text => text is [_, _, _, _, '.', '1', >= '0' and <= '2'])
        && texts.Any(text => text is [_, _, _, _, '.', >= '2' and <= '9'])
        && texts.All(text =>
            text is [_, _, _, _, '.', _] or [_, _, _, _, '.', '1', _] && DateLabel.Of(text, true, null) is not null
        );

    /// <summary>2000/01 is no January when every period is of that kind.</summary>
    private static bool IsFiscalYear(string text) =>
        TwoYears().IsMatch(text) && (AsNumber(text[..4]) + 1) % 100 == AsNumber(text[5..]);

    /// <summary>A year may have been formatted like the amounts beside it, as 1975,00 or 1,975.00.</summary>
    private static decimal? AsNumber(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value
        : text.Length <= 20
        && text is [>= '0' and <= '9', .., >= '0' and <= '9']
        && (new NumberText(text).With('.') ?? new NumberText(text).With(',')) is double number and < 1e15
            ? (decimal)number
        : null;

    private static string Format(decimal number) =>
        number.ToString("0.############################", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^((grand |sub)?totals?|sum|mean|average)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Summary();

    [GeneratedRegex("^[0-9]{4}[-/][0-9]{2}$")]
    private static partial Regex TwoYears();
}
