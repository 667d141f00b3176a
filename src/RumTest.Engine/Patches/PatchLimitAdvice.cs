namespace RumTest.Patches;

/// <summary>Works out which windows, and about how many goods, would keep a set of budgets within a limit.</summary>
internal sealed class PatchLimitAdvice(BudgetFrame frame, int[] members, PatchOptions options, RunContext context)
{
    /// <summary>Advice under a higher limit holds to this one, so that it still takes only seconds.</summary>
    private const int MostPatchesCounted = 50_000;

    private const string Activity = "Too many patches: finding what would fit";

    private readonly int _limit = Math.Min(options.MaxPatches, MostPatchesCounted);

    /// <summary>
    /// The ways out, as sentences. The data's periods are the first members; any other is in every window.
    /// </summary>
    public string For(BudgetData? data)
    {
        int length = LongestWindow(data?.PeriodCount ?? members.Length);
        int goods = data is null ? 0 : MostGoods(data);
        List<string> ways = [];
        if (length >= 2)
        {
            ways.Add(
                data is null
                    ? $"Any {length} consecutive budgets fit."
                    : $"Every window of {length} periods fits: use Select-BudgetWindow -Length {length}."
            );
        }

        if (goods >= 2)
        {
            string kept = goods == 2 ? "largest good" : $"{goods - 1} largest goods";
            ways.Add(
                $"To keep all periods, use Merge-BudgetGood: about {goods} goods would fit. That is an estimate, from "
                    + $"keeping the {kept} by spending and merging the rest; other groups may need fewer."
            );
        }

        ways.Add(ways.Count > 0 ? "Or raise -MaxPatches." : "Use fewer periods or goods, or raise -MaxPatches.");
        return string.Join(' ', ways);
    }

    /// <summary>The greatest length at which every window fits. Any part of a window that fits does so too.</summary>
    private int LongestWindow(int periods)
    {
        ulong inEveryWindow = BitSet.FromIndices(members[periods..]);

        // Lengthening costs least from below, since each window starts from the cells of the last.
        int length = 0;
        while (length + 1 < periods && WindowFits(0, length + 1))
        {
            length++;
        }

        for (int first = 1; length > 0 && first + length <= periods; first++)
        {
            context.Progress(Activity, first, periods - length + 1);
            while (length > 0 && !WindowFits(first, length))
            {
                length--;
            }
        }

        return length;

        bool WindowFits(int first, int count) =>
            Fits(frame, BitSet.FromIndices(members[first..(first + count)]) | inEveryWindow);
    }

    /// <summary>The most goods that fit when the smallest are merged, or 1 if two do not.</summary>
    private int MostGoods(BudgetData data)
    {
        double[] shares = CompositeGoods.MeanShares(data);
        int[] bySpending = [.. Enumerable.Range(0, data.GoodCount).OrderByDescending(good => shares[good])];
        int goods = 1;
        while (goods + 1 < data.GoodCount && FitsKeeping(goods))
        {
            goods++;
        }

        return goods;

        bool FitsKeeping(int count)
        {
            context.Progress(Activity, count, data.GoodCount);
            int[] kept = bySpending[..count];
            int[] rest = bySpending[count..];
            double[][] budgets = Array.ConvertAll(members, member => Merge(frame.Budgets[member], kept, rest, shares));
            return Fits(new BudgetFrame([], budgets, options), BitSet.All(members.Length));
        }
    }

    /// <summary>The prices of the kept goods, and Stone's index of the rest.</summary>
    private static double[] Merge(double[] prices, int[] kept, int[] rest, double[] shares)
    {
        double total = rest.Sum(good => shares[good]);
        double logIndex =
            total > 0
                ? rest.Sum(good => shares[good] * Math.Log(prices[good])) / total
                : rest.Average(good => Math.Log(prices[good]));
        return [.. kept.Select(good => prices[good]), Math.Exp(logIndex)];
    }

    /// <summary>Counts patches as <see cref="PatchFinder"/> does: regions, and other places of households.</summary>
    private bool Fits(BudgetFrame budgets, ulong window)
    {
        int[] inWindow = window.ToIndices();
        int found = 0;
        Workers.For(context, inWindow.Length, (t, inner) =>
        {
            int room = _limit - Volatile.Read(ref found);
            if (room < 0)
            {
                return;
            }

            ulong[]? regions = budgets.Geometry[inWindow[t]].BelowSets(window, room, inner);
            List<Placement> groups = budgets.Households(inWindow[t], inner)?.Groups ?? [];
            int patches = regions?.Union(groups.Select(group => group.Below & window)).Count() ?? (room + 1);
            Interlocked.Add(ref found, patches);
        });
        return found <= _limit;
    }
}
