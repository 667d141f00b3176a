namespace RumTest.Tests.Support;

/// <summary>
/// The two-good cone by its inequalities (Hoderlein and Stoye 2014), which needs no types: non-negative, equal mass on
/// every budget, and for each pair, the mass of t below u is at most the mass of u not below t.
/// </summary>
internal static class ShortDescription
{
    /// <summary>Projects by Hildreth's coordinate ascent on the multipliers.</summary>
    public static double SquaredDistance(PatchSet patches, double[] target)
    {
        ILookup<string, Patch> on = patches.Patches.ToLookup(patch => patch.Period);
        (int[] Plus, int[] Minus, double Least)[] rows =
        [
            .. from t in patches.Periods
            from u in patches.Periods
            where string.CompareOrdinal(t, u) < 0
            select (Pick(t, patch => patch.Below.Contains(u)), Pick(u, patch => !patch.Below.Contains(t)), 0.0),
            .. patches.Periods.Zip(patches.Periods.Skip(1), (t, u) =>
                (Pick(t, _ => true), Pick(u, _ => true), double.NegativeInfinity)
            ),
            .. patches.Patches.Select(patch => (Array.Empty<int>(), new[] { patch.Index }, 0.0)),
        ];
        double[] point = [.. target],
            multipliers = new double[rows.Length];
        for (double moved = 1; moved > 1e-13;)
        {
            moved = 0;
            for (int r = 0; r < rows.Length; r++)
            {
                (int[] plus, int[] minus, double least) = rows[r];
                double step = Math.Max(
                    least - multipliers[r],
                    (Sum(point, plus) - Sum(point, minus)) / Math.Max(1, plus.Length + minus.Length)
                );
                if (step != 0)
                {
                    multipliers[r] += step;
                    moved = Math.Max(moved, Math.Abs(step));
                    Add(point, plus, -step);
                    Add(point, minus, step);
                }
            }
        }

        return point.Zip(target, (a, b) => (a - b) * (a - b)).Sum();

        int[] Pick(string period, Func<Patch, bool> wanted) =>
            [.. on[period].Where(wanted).Select(patch => patch.Index)];
    }

    private static double Sum(double[] point, int[] indices)
    {
        double sum = 0;
        foreach (int index in indices)
        {
            sum += point[index];
        }

        return sum;
    }

    private static void Add(double[] point, int[] indices, double amount)
    {
        foreach (int index in indices)
        {
            point[index] += amount;
        }
    }
}
