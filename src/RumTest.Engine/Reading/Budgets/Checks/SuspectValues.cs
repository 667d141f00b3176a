namespace RumTest.Reading;

/// <summary>Warns of values that are possible, but more likely a fault.</summary>
internal static class SuspectValues
{
    public static void Warn(List<PeriodSample> samples, BudgetImportOptions options, string source, RunContext context)
    {
        WarnOfCodes(samples, source, context);
        if (options.HasIntercepts)
        {
            WarnOfBundlesOffTheLine(samples, source, context);
        }

        int alone = samples.Count(sample => sample.Count == 1);
        if (options.PeriodFromPrices && alone > Limits.PeriodsInWindow && 2 * alone > samples.Count)
        {
            context.Warn(
                $"In '{source}', {alone} of the {samples.Count} sets of prices have one row each, so few budgets are "
                    + "shared. For unit values, use -PeriodColumn with -PriceSummary instead; "
                    + "for people with budgets of their own, -ClusterColumn."
            );
        }
    }

    /// <summary>A negative income is possible, so other codes than a row of nines can only be suspected.</summary>
    private static void WarnOfCodes(List<PeriodSample> samples, string source, RunContext context)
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
    private static void WarnOfBundlesOffTheLine(List<PeriodSample> samples, string source, RunContext context)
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
