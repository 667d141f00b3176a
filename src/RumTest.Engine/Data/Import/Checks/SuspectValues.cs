namespace RumTest.Data.Import;

/// <summary>Warns of values that are possible, but more likely a fault.</summary>
internal static class SuspectValues
{
    /// <summary>A negative income is possible, so other codes than a row of nines can only be suspected.</summary>
    public static void WarnOfCodes(List<PeriodSample> samples, string source, RunContext context)
    {
        const int MostCodes = 5;
        double[] negative = [.. samples.SelectMany(sample => sample.Instrument ?? []).Where(value => value < 0)];
        double[] values = [.. negative.Distinct().Take(MostCodes + 1)];
        if (values.Length is > 0 and <= MostCodes && values.All(double.IsInteger))
        {
            string households = Wording.Count(negative.Length, "household");
            string codes = string.Join(" or ", values);
            context.Warn(
                $"In '{source}', the instrument of {households} is {codes}, and is used as it is. "
                    + "If that is a code for a missing value, empty those cells and use -SkipIncomplete."
            );
        }
    }

    /// <summary>Between its intercepts a bundle costs 1, give or take the grid that subjects chose on.</summary>
    public static void WarnOfBundlesOffTheLine(List<PeriodSample> samples, string source, RunContext context)
    {
        const double Slack = 0.05;
        double[] costs =
        [
            .. samples.SelectMany(sample => sample.Spent ?? []).Where(cost => Math.Abs(cost - 1) > Slack),
        ];
        if (costs.Length > 0)
        {
            context.Warn(
                $"In '{source}', the budget line is missed by {Wording.Count(costs.Length, "choice")}, costing from "
                    + $"{costs.Min():G3} to {costs.Max():G3} times the budget. "
                    + "Check that -QuantityColumn and -InterceptColumn name the same goods in the same order and units."
            );
        }
    }
}
