using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Reports;

/// <summary>The words of the default views, which are those of the reports.</summary>
public static partial class ViewText
{
    private const int LineWidth = 78;

    /// <summary>The lines after the first start under it, past the label "Options".</summary>
    private const int Indent = 12;

    /// <summary>
    /// The options behind a result, in lines that fit 80 columns. It also takes the text of a result's Options, which is
    /// all that is left of them after a job.
    /// </summary>
    public static string Options(object result)
    {
        string options = $"{(result as IDescribed)?.Provenance ?? result}";
        List<string> lines = [];
        foreach (string phrase in options.Split("; ").Select(Wording.Printable))
        {
            if (lines.Count > 0 && Indent + $"{lines[^1]}, {phrase},".Length <= LineWidth)
            {
                lines[^1] += $", {phrase}";
            }
            else
            {
                lines.Add(phrase);
            }
        }

        return string.Join(",\n" + new string(' ', Indent), lines);
    }

    /// <summary>
    /// Text in lines of at most this width, which end between words. A word that is longer loses its middle.
    /// </summary>
    public static string Wrap(string? text, int width)
    {
        List<string> lines = [""];
        foreach (string word in Wording.Printable(text ?? "").Split(' ').SelectMany(word => PartsOf(word, width)))
        {
            if (lines[^1].Length > 0 && (lines[^1] + word).TrimEnd().Length > width)
            {
                lines.Add("");
            }

            lines[^1] += word;
        }

        return string.Join('\n', lines.Select(line => line.TrimEnd()));
    }

    /// <summary>The name of a row: its window, after its group if that is something else.</summary>
    public static string Row(string? group, string window, int width) =>
        Wrap(string.IsNullOrEmpty(group) || group == window ? window : $"{group}: {window}", width);

    /// <summary>The size of a test in its model's words, such as "3 goods, 57 patches".</summary>
    public static string Size(object result) => (result as KsTestResult)?.Size ?? (result as RationalShare)?.Size ?? "";

    /// <summary>The p-value to three decimals, and never as zero; or the range that a time limit left.</summary>
    public static string PValue(BootstrapResult result) =>
        PValue(result.PValueLower, result.PValueUpper, result.Replications);

    /// <summary>The same from its figures, which survive a job.</summary>
    public static string PValue(double lower, double upper, int replications) =>
        Figures
            .PValue(lower, upper, replications)
            .Replace(" to ", "-", StringComparison.Ordinal)
            .Replace(".", NumberFormatInfo.CurrentInfo.NumberDecimalSeparator, StringComparison.Ordinal);

    /// <summary>
    /// A word with its space. One that is too long, as the name of a file, is parted after its hyphens and the like.
    /// </summary>
    private static IEnumerable<string> PartsOf(string word, int width)
    {
        string[] parts = word.Length <= width ? [word] : AfterMark().Split(word);
        return parts.Select(Shortened).Select((part, k) => k == parts.Length - 1 ? part + " " : part);

        string Shortened(string part) =>
            part.Length <= width ? part : $"{part[..(width / 2)]}\u2026{part[^((width - 1) / 2)..]}";
    }

    [GeneratedRegex(@"(?<=[-_,./>])(?=.)")]
    private static partial Regex AfterMark();
}
