using System.Globalization;

namespace RumTest.Reports;

/// <summary>The words of the default views, which are those of the reports.</summary>
public static class ViewText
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
}
