using System.Text.RegularExpressions;

namespace RumTest.Data;

/// <summary>Periods such as 2001.9 and 2001.10, where October as a number is January.</summary>
internal static partial class DottedMonths
{
    private const string Advice = "Write months as 2001-01 and 2001-10, and other periods as whole numbers.";

    /// <summary>Whether to read them as months. With 2001.09 among them, they are in order as numbers.</summary>
    public static bool AreMonths(IReadOnlyList<PeriodSpelling> spellings)
    {
        if (!spellings.All(spelling => YearAndMonth().IsMatch(spelling.Text)))
        {
            return false;
        }

        bool late = spellings.Any(spelling => Fraction(spelling).Length == 2);
        bool early = spellings.Any(spelling => Fraction(spelling) is [>= '2']);
        return (late && early) || TenBesideUnits(spellings) is not null;
    }

    /// <summary>Points out a period that may have been taken for another.</summary>
    public static void Check(IReadOnlyList<PeriodSpelling> spellings, bool months, RunContext context)
    {
        if (!months && (TenBesideUnits(spellings) ?? TenBesideOne(spellings)) is { } ten)
        {
            context.Warn(
                $"{ten.Where}: the period {Wording.Quote(ten.Text)} is read as a number, and so is the same as "
                    + $"{Wording.Quote(ten.Text[..^1])}, also in the order of periods. {Advice}"
            );
        }
        else if (LostOctober(spellings) is { } one)
        {
            context.Warn(
                $"{one.Where}: the period {Wording.Quote(one.Text)} comes first in its year's order, as January. But "
                    + $"it may be October or hold it too, as a number drops the zero of {one.Text}0. {Advice}"
            );
        }
    }

    private static string Fraction(PeriodSpelling spelling) => Decimal().Match(spelling.Text).Groups[1].Value;

    /// <summary>One table would not write the same kind of number both as 1.10 and as 1.9.</summary>
    private static PeriodSpelling? TenBesideUnits(IReadOnlyList<PeriodSpelling> spellings)
    {
        HashSet<string?> sources = [.. spellings.Where(one => Fraction(one) is [not '0']).Select(one => one.Source)];
        return spellings.FirstOrDefault(ten => Fraction(ten) == "10" && sources.Contains(ten.Source));
    }

    /// <summary>Across tables they may be one period, and surely are if January has its own spelling.</summary>
    private static PeriodSpelling? TenBesideOne(IReadOnlyList<PeriodSpelling> spellings)
    {
        if (!spellings.All(spelling => YearAndMonth().IsMatch(spelling.Text)))
        {
            return null;
        }

        HashSet<string> texts = [.. spellings.Select(spelling => spelling.Text)];
        return spellings.FirstOrDefault(ten => Fraction(ten) == "10" && texts.Contains(ten.Text[..^1]));
    }

    private static PeriodSpelling? LostOctober(IReadOnlyList<PeriodSpelling> spellings)
    {
        if (!spellings.All(spelling => YearAndMonth().IsMatch(spelling.Text) && Fraction(spelling) != "10"))
        {
            return null;
        }

        HashSet<string> texts = [.. spellings.Select(spelling => spelling.Text)];
        bool anyEarly = spellings.Any(spelling => Fraction(spelling) is [>= '2']);
        string? last = texts.Max(StringComparer.Ordinal);
        return spellings.FirstOrDefault(one => anyEarly && Fraction(one) == "1" && OctoberIsDue(one));

        bool OctoberIsDue(PeriodSpelling one)
        {
            string september = one.Text[..^1] + "9";
            bool mayGoOn = one.Code is not null || september != last;
            return texts.Contains(one.Text + "1") || (texts.Contains(september) && mayGoOn);
        }
    }

    [GeneratedRegex("^[1-9][0-9]{3}[.,]([1-9]|1[0-2])$")]
    private static partial Regex YearAndMonth();

    [GeneratedRegex("^[0-9]+[.,]([0-9]+)$")]
    private static partial Regex Decimal();
}
