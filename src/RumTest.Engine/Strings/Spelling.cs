using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace RumTest.Strings;

/// <summary>Labels that a reader would take for the same.</summary>
internal static partial class Spelling
{
    /// <summary>An accent may be part of its letter or follow it, as on macOS. Both are the same text.</summary>
    public static string Composed(string text) => Normalised(text, NormalizationForm.FormC);

    /// <summary>R and Stata number labels in this order unless told another: "wave10" before "wave2".</summary>
    public static bool IsAlphabetical(string[] labels)
    {
        StringComparer[] orders = [StringComparer.Ordinal, StringComparer.Create(CultureInfo.InvariantCulture, true)];
        return orders.Any(order => labels.Zip(labels.Skip(1)).All(pair => order.Compare(pair.First, pair.Second) <= 0));
    }

    /// <summary>
    /// Labels that differ only in case, width, spacing, a final stop or how a number is written may be meant as two, so
    /// they are only pointed out. So are long numbers that seem rounded.
    /// </summary>
    public static void WarnOfLookAlikes(IEnumerable<string> labels, string source, string noun, RunContext context)
    {
        Dictionary<string, string> firstOf = new(StringComparer.OrdinalIgnoreCase);
        var lost = new LostDigits();
        string[]? alike = null;
        foreach (string label in labels)
        {
            lost.Note(label);
            string essentials = Essentials(label);
            if (!firstOf.TryAdd(essentials, label))
            {
                alike ??= [firstOf[essentials], label];
            }
        }

        if (alike is not null)
        {
            context.Warn(
                $"In '{source}', {Wording.List(alike)} look alike, but are taken as different {noun}. "
                    + "If they are one, spell them the same."
            );
        }

        if (lost.Example is { } rounded)
        {
            context.Warn(
                $"In '{source}', {noun} such as {Wording.Quote(rounded)} seem to have lost their last digits, so that "
                    + "several may have become one. Save the column as text, from the original data."
            );
        }
    }

    /// <summary>The label in letters of ordinary width, without spaces or a final stop, and its number plain.</summary>
    private static string Essentials(string label)
    {
        if (label is [not '0', ..] && !label.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return label;
        }

        // A group of several columns has a null between its cells.
        if (label.Contains('\0'))
        {
            return string.Join('\0', label.Split('\0').Select(Essentials));
        }

        string plain = Normalised(label, NormalizationForm.FormKC).TrimEnd('.');
        return PlainNumber(string.Concat(plain.Split((char[]?)null)));
    }

    /// <summary>001, 1.0 and 1e0 are 1, and P01 is P1. But 1.10 stays, as it may be the tenth of household 1.</summary>
    private static string PlainNumber(string text)
    {
        if (Scientific().IsMatch(text))
        {
            double number = double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
            return double.IsInteger(number) ? number.ToString("F0", CultureInfo.InvariantCulture) : text;
        }

        int start = text.AsSpan().IndexOfAnyInRange('0', '9');
        if (start < 0)
        {
            return text;
        }

        ReadOnlySpan<char> digits = text.AsSpan(start);
        if (digits.TrimEnd('0') is [.. var whole, '.' or ','])
        {
            digits = whole;
        }

        return digits.ContainsAnyExceptInRange('0', '9')
            ? text
            : string.Concat(text.AsSpan(0, start), digits[..^1].TrimStart('0'), digits[^1..]);
    }

    [GeneratedRegex(@"^[1-9]([.,][0-9]+)?[eE]\+?[0-9]{1,2}$")]
    private static partial Regex Scientific();

    private static string Normalised(string text, NormalizationForm form)
    {
        try
        {
            return Ascii.IsValid(text) ? text : text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // It is not valid Unicode, and so has no other spelling.
            return text;
        }
    }
}
