using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Data;

/// <summary>A period as a table spells it.</summary>
/// <param name="Where">Its first cell.</param>
/// <param name="Code">The number behind a Stata label, which orders labels that are plain text.</param>
/// <param name="Source">The table of that cell.</param>
internal sealed record PeriodSpelling(string Text, string Where, double? Code = null, string? Source = null);

/// <summary>Gives every spelling of a period one label, and puts the labels in order.</summary>
internal sealed partial class PeriodLabels
{
    // Beyond these bounds, text with group marks is not taken for a number.
    private const int LongestNumber = 20;
    private const double NumberLimit = 1e15;

    private const int MostAlphabeticalByChance = 4;

    private readonly Dictionary<string, string> _labelOf = [];

    public PeriodLabels(IReadOnlyList<PeriodSpelling> spellings, CultureInfo? culture, RunContext context)
    {
        string[] texts = [.. spellings.Select(spelling => spelling.Text)];
        bool monthly = DottedMonths.AreMonths(spellings);
        bool numbers = !monthly && texts.All(text => AsNumber(text) is not null);
        DottedMonths.Check(spellings, monthly, context);
        bool dayFirst = numbers || IsDayFirst(spellings, culture);
        bool fiscal = !numbers && texts.All(IsFiscalYear);
        var codes = new Dictionary<string, double?>();
        List<PeriodSpelling> plain = [];
        foreach (PeriodSpelling spelling in spellings)
        {
            string? understood = Understand(spelling.Text);
            if (understood is null)
            {
                plain.Add(spelling);
            }

            string label = understood ?? spelling.Text;
            _labelOf[spelling.Text] = label;
            codes[label] = codes.GetValueOrDefault(label) ?? spelling.Code;
        }

        (InOrder, bool certain) = Ordered(spellings, codes, numbers, anyPlain: plain.Count > 0, culture);
        if (plain.Count > 0 && plain.Count < spellings.Count)
        {
            ReportStrays(plain, context);
        }
        else if (!certain)
        {
            context.Warn($"{spellings[0].Where}: {PeriodOrder.Doubt(InOrder)}");
        }

        // Null for plain text, which is neither a number nor a date.
        string? Understand(string text)
        {
            if (!monthly && AsNumber(text) is decimal number)
            {
                return Format(number);
            }

            return fiscal ? null : DateLabel.Of(text, dayFirst, culture);
        }
    }

    public string[] InOrder { get; }

    public string this[string spelling] => _labelOf[spelling];

    /// <summary>
    /// The index of the label that a user means, or -1. A date that could be read in two ways means none.
    /// </summary>
    public static int Find(IReadOnlyList<string> labels, string typed)
    {
        string[] all = [.. labels];
        int exact = Array.IndexOf(all, typed);
        if (exact >= 0)
        {
            return exact;
        }

        string tidy = Tidy(typed.Trim());
        int index = Array.FindIndex(all, label => label.Equals(tidy, StringComparison.OrdinalIgnoreCase));

        // 2001.10 is October. But 2001.1 may be either month, so it finds none.
        bool dottedMonth = typed is [_, _, _, _, '.', _, _] or [_, _, _, _, '.', not '1'];
        return index < 0 && dottedMonth ? Array.IndexOf(all, DateLabel.Of(typed, true, null)) : index;
    }

    /// <summary>The label of a number, or of a date with one reading. Other text stays as it is.</summary>
    private static string Tidy(string text)
    {
        if (AsNumber(text) is decimal number)
        {
            return Format(number);
        }

        string?[] readings = [DateLabel.Of(text, true, null), DateLabel.Of(text, false, null)];
        string[] dates = [.. readings.OfType<string>().Distinct()];
        return dates.Length == 1 ? dates[0] : text;
    }

    private (string[] Labels, bool Certain) Ordered(
        IReadOnlyList<PeriodSpelling> spellings,
        Dictionary<string, double?> codes,
        bool numbers,
        bool anyPlain,
        CultureInfo? culture
    )
    {
        string[] byName = numbers ? [.. codes.Keys.OrderBy(AsNumber)] : [.. codes.Keys.Order(NaturalOrder.Instance)];
        string[] texts = [.. spellings.Select(spelling => spelling.Text).DistinctBy(text => _labelOf[text])];
        if (!anyPlain)
        {
            string[]? parted = numbers ? NumberPeriods.Parted(texts) : null;
            return parted is null ? (byName, true) : ByTime(parted);
        }

        // Codes that merely follow the alphabet, as those of Stata's encode do, say nothing of time.
        bool coded = codes.Values.All(code => code is not null);
        string[] byCode = [.. byName.OrderBy(label => codes[label])];
        if (coded && !byCode.SequenceEqual(byName) && !Spelling.IsAlphabetical(byCode))
        {
            return (byCode, true);
        }

        if (NumberPeriods.Offsets(texts) is { } offsets)
        {
            return ([.. texts.Zip(offsets).OrderBy(pair => pair.Second).Select(pair => _labelOf[pair.First])], true);
        }

        // But a few codes, as of Fall, Spring and Summer, may follow it by chance and be meant.
        (string[] byTime, bool certain) = ByTime(texts);
        bool mayBeMeant = coded && byCode.Length <= MostAlphabeticalByChance && byCode.SequenceEqual(byName);
        return (byTime, certain && (!mayBeMeant || byTime.SequenceEqual(byCode)));

        (string[], bool) ByTime(string[] spelled)
        {
            PeriodName[] names = [.. texts.Zip(spelled, (text, parts) => new PeriodName(_labelOf[text], parts))];
            return new PeriodOrder(names, byName, culture).Find();
        }
    }

    /// <summary>Plain text among numbers or dates is a row of totals, or perhaps a slip.</summary>
    private void ReportStrays(List<PeriodSpelling> plain, RunContext context)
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

        PeriodSpelling stray = plain[0];
        context.Warn(
            $"{stray.Where}: the period {Wording.Quote(stray.Text)} is neither a number nor a date, as others are. "
                + $"It is kept, and the order is {Wording.List(InOrder)}. If it is a slip, correct the data."
        );
    }

    private static bool IsDayFirst(IReadOnlyList<PeriodSpelling> spellings, CultureInfo? culture)
    {
        DateReadings[] open =
        [
            .. spellings
                .Select(spelling => new DateReadings(spelling, culture))
                .Where(date => date.DayFirst != date.MonthFirst),
        ];
        DateReadings? telling = Array.Find(open, date => date.DayFirst is null || date.MonthFirst is null);
        string? pattern = culture?.DateTimeFormat.ShortDatePattern;
        bool dayFirst = pattern is not null
            ? pattern.IndexOf('d') < pattern.IndexOf('M')
            : telling?.DayFirst is not null;
        PeriodSpelling? misfit = Array.Find(open, date => date.Read(dayFirst) is null)?.Spelling;
        if (misfit is not null)
        {
            string leading = dayFirst ? "day" : "month";
            string precedent = culture is null ? "another period is written" : $"-Culture {culture.Name} writes them";
            throw new RumTestException(
                Fault.InvalidData,
                "MixedDates",
                $"{misfit.Where}: {Wording.Quote(misfit.Text)} is no date with the {leading} first, which is how "
                    + $"{precedent}. Write all dates alike, best as 1999-12-31, or give the right -Culture.",
                misfit.Text
            );
        }

        if (culture is null && open.Length > 0 && telling is null)
        {
            DateReadings date = open[0];
            throw new RumTestException(
                Fault.InvalidData,
                "AmbiguousDate",
                $"{date.Spelling.Where}: {Wording.Quote(date.Spelling.Text)} may be {date.DayFirst} or "
                    + $"{date.MonthFirst}, and no other date tells. "
                    + "Give the file's -Culture, such as en-GB or fr-FR for the day first, "
                    + "or en-US for the month first.",
                date.Spelling.Text
            );
        }

        return dayFirst;
    }

    /// <summary>2000/01 is no January when every period is of that kind.</summary>
    private static bool IsFiscalYear(string text) =>
        TwoYears().IsMatch(text) && (AsNumber(text[..4]) + 1) % 100 == AsNumber(text[5..]);

    /// <summary>A year may have been formatted like the amounts beside it, as 1975,00 or 1,975.00.</summary>
    private static decimal? AsNumber(string text)
    {
        if (decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value))
        {
            return value;
        }

        bool digitAtEachEnd = text is [>= '0' and <= '9', .., >= '0' and <= '9'];
        if (!digitAtEachEnd || text.Length > LongestNumber)
        {
            return null;
        }

        double? formatted = new NumberText(text).With('.') ?? new NumberText(text).With(',');
        return formatted < NumberLimit ? (decimal)formatted.Value : null;
    }

    private static string Format(decimal number) =>
        number.ToString("0.############################", CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"^((grand |sub)?totals?|sum|mean|average)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Summary();

    [GeneratedRegex("^[0-9]{4}[-/][0-9]{2}$")]
    private static partial Regex TwoYears();

    /// <summary>
    /// A spelling's label with the day first and with the month first. Null where that gives no date.
    /// </summary>
    private sealed class DateReadings(PeriodSpelling spelling, CultureInfo? culture)
    {
        public PeriodSpelling Spelling { get; } = spelling;

        public string? DayFirst { get; } = DateLabel.Of(spelling.Text, true, culture);

        public string? MonthFirst { get; } = DateLabel.Of(spelling.Text, false, culture);

        public string? Read(bool dayFirst) => dayFirst ? DayFirst : MonthFirst;
    }
}
