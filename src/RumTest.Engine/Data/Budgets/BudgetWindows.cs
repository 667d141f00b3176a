namespace RumTest.Data;

/// <summary>Cuts a data set into windows of periods.</summary>
internal static class BudgetWindows
{
    public static IEnumerable<BudgetData> Sliding(BudgetData data, int length, int step)
    {
        if (length > data.Times.Count)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "WindowTooLong",
                $"-Length {length} is longer than the {data.Times.Count} periods of {data.Window}. "
                    + $"Use at most {data.Times.Count}.",
                length
            );
        }

        int windowCount = ((data.Times.Count - length) / step) + 1;
        return Enumerable
            .Range(0, windowCount)
            .Select(window => data.Select([.. Enumerable.Range(window * step, length)]));
    }

    /// <summary>A missing end stands for the first or last period.</summary>
    public static BudgetData Between(BudgetData data, string? from, string? to)
    {
        int first = from is null ? 0 : IndexOf(data.Times, from, "From");
        int last = to is null ? data.Times.Count - 1 : IndexOf(data.Times, to, "To");
        if (first > last)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "EmptyWindow",
                $"-From {from} comes after -To {to}. Swap them.",
                from
            );
        }

        return data.Select([.. Enumerable.Range(first, last - first + 1)]);
    }

    public static BudgetData Of(BudgetData data, IEnumerable<string> periods) =>
        data.Select([.. periods.Select(period => IndexOf(data.Times, period, "Period")).Distinct().Order()]);

    public static int IndexOf(BudgetData data, string period, string parameter) => IndexOf(data.Periods, period, parameter);

    private static int IndexOf(LabelList periods, string period, string parameter)
    {
        int index = PeriodLabels.Find(periods, period);
        if (index < 0)
        {
            throw new RumTestException(
                Fault.NotFound,
                "PeriodNotFound",
                $"-{parameter}: there is no period {Wording.Quote(period)}. "
                    + $"The periods are {Wording.List(periods)}.",
                period
            );
        }

        return index;
    }
}
