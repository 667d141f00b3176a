using System.Globalization;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>The words of the default views, which are those of the reports.</summary>
public static class ViewText
{
    private const int LineWidth = 78;

    /// <summary>The lines after the first start under it, past the label "Options".</summary>
    private const int Indent = 12;

    /// <summary>The options behind a result, in lines that fit 80 columns. The usual ones go without saying.</summary>
    public static string Options(object result)
    {
        IEnumerable<string> phrases = Setting.Of(result).Where(own => !own.IsUsual).Select(own => own.Phrase);
        List<string> lines = [];
        foreach (string phrase in phrases.DefaultIfEmpty("the usual ones").Select(ReportFile.Printable))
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

    /// <summary>The size of a test in its model's words, such as "3 goods, 57 patches".</summary>
    public static string Size(object result) =>
        UsedOptions.Of(result) is { Model: { } model, Test: { } test }
            ? string.Join(", ", model.SizeOf(test).Select(size => $"{size.Count} {size.Noun}"))
            : "";

    /// <summary>The p-value to three decimals, and never as zero; or the range that a time limit left.</summary>
    public static string PValue(BootstrapResult result) =>
        Report
            .PValue(result)
            .Replace(" to ", "-", StringComparison.Ordinal)
            .Replace(".", NumberFormatInfo.CurrentInfo.NumberDecimalSeparator, StringComparison.Ordinal);
}
