namespace RumTest.Data;

/// <summary>Reweights periods or menus, so that each has the same shares of some cells as all of them together.</summary>
internal static class Balancing
{
    /// <param name="repeats">Per situation and row, how many choices the row stands for. Null for one each.</param>
    public static (BalanceCells[] Cells, BalanceSummary[] Summaries) Of(
        BalanceCells[] given,
        long[][]? repeats,
        IReadOnlyList<string> labels,
        string noun,
        DataOrigin origin
    )
    {
        string[] names = [.. given.SelectMany(rows => rows.Names).Distinct().Order(NaturalOrder.Instance)];
        Dictionary<string, int> placeOf = names.Select(KeyValuePair.Create).ToDictionary();
        var totals = new double[given.Length][];
        for (int t = 0; t < given.Length; t++)
        {
            totals[t] = new double[names.Length];
            for (int row = 0; row < given[t].Names.Length; row++)
            {
                totals[t][placeOf[given[t].Names[row]]] += given[t].SurveyWeightOf(row) * (repeats?[t][row] ?? 1);
            }

            if (Array.IndexOf(totals[t], 0) is int lacking and >= 0)
            {
                throw new RumTestException(
                    Fault.InvalidData,
                    "EmptyCell",
                    $"In '{origin.Source}', {noun} {Wording.Quote(labels[t])} has nobody in the cell "
                        + $"{Wording.Quote(names[lacking])} of "
                        + $"{Wording.Quote(origin.BalanceColumn ?? "")}, so no weights can balance it. "
                        + "Merge that cell with another, or leave out its rows "
                        + $"or that {noun}. A column such as age must first be cut into a few bands.",
                    labels[t]
                );
            }
        }

        double[][] factors = Factors(totals);
        BalanceCells[] cells =
        [
            .. given.Select(
                (rows, t) =>
                    rows with
                    {
                        Cells = Array.ConvertAll(rows.Names, name => placeOf[name]),
                        Factors = factors[t],
                    }
            ),
        ];
        return (cells, [.. cells.Select((rows, t) => Summarise(labels[t], rows, repeats?[t], totals[t]))]);
    }

    /// <summary>
    /// Each cell's share of the pooled weight, over its share in one situation. Zero for a cell that is empty there.
    /// </summary>
    /// <param name="totals">The weight in each situation and cell.</param>
    public static double[][] Factors(double[][] totals)
    {
        double[] pooled = [.. totals[0].Select((_, cell) => totals.Sum(own => own[cell]))];
        double all = pooled.Sum();
        return Array.ConvertAll(totals, own =>
        {
            double sum = own.Sum();
            return own.Select((total, cell) => total > 0 ? pooled[cell] / all / (total / sum) : 0).ToArray();
        });
    }

    /// <summary>What a report says of it. Null without a balance.</summary>
    public static string? InWords(IReadOnlyList<BalanceSummary> summaries)
    {
        if (summaries.Count == 0)
        {
            return null;
        }

        BalanceSummary moved = summaries.MaxBy(own => own.MovedShare)!;
        BalanceSummary least = summaries.MinBy(own => own.EffectiveSampleSize)!;
        return FormattableString.Invariant(
                $"Balancing moved at most {100 * moved.MovedShare:F0}% of the weight (in {moved.Situation}), "
            )
            + FormattableString.Invariant(
                $"and left an effective size of at least {least.EffectiveSampleSize:F0} "
            )
            + $"(of {least.SampleSize} in {least.Situation}).";
    }

    /// <summary>Tells how far it went, and warns where it has cost over half of a sample.</summary>
    public static void Report(object data, IReadOnlyList<BalanceSummary> summaries, RunContext context)
    {
        if (InWords(summaries) is { } words)
        {
            Action<string> say = summaries.Any(own => 2 * own.EffectiveSampleSize < own.SampleSize)
                ? context.Warn
                : context.Verbose;
            say($"{data}: {words} The Balance property has the figures of each.");
        }
    }

    private static BalanceSummary Summarise(string label, BalanceCells rows, long[]? repeats, double[] totals)
    {
        double squares = rows.Weights().Select((weight, row) => weight * weight * (repeats?[row] ?? 1)).Sum();
        return new BalanceSummary
        {
            Situation = label,
            SampleSize = repeats?.Sum() ?? rows.Names.Length,
            MovedShare =
                totals.Zip(rows.Factors, (total, factor) => total * Math.Abs(factor - 1)).Sum() / (2 * totals.Sum()),
            LeastFactor = rows.Factors.Min(),
            GreatestFactor = rows.Factors.Max(),
            EffectiveSampleSize = totals.Sum() * totals.Sum() / squares,
        };
    }
}
