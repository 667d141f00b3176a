namespace RumTest.Tests.Support;

/// <summary>Slow and plain answers that share no code with the engine.</summary>
internal static class BruteForce
{
    public static int[][] RationalTypes(PatchSet patches)
    {
        IEnumerable<Patch[]> types =
        [
            [],
        ];
        foreach (string period in patches.Periods)
        {
            types =
            [
                .. from type in types
                from patch in patches.Patches
                where patch.Period == period
                select (Patch[])[.. type, patch],
            ];
        }

        return [.. types.Where(IsAcyclic).Select(type => Array.ConvertAll(type, patch => patch.Index))];
    }

    public static bool IsAcyclic(IEnumerable<Patch> type)
    {
        List<Patch> left = [.. type];
        while (left.Find(patch => !left.Exists(other => patch.Below.Contains(other.Period))) is { } top)
        {
            left.Remove(top);
        }

        return left.Count == 0;
    }

    public static double[] Mean(int[][] types, int options) =>
        [
            .. Enumerable
                .Range(0, options)
                .Select(option => types.Count(type => type.Contains(option)) / (double)types.Length),
        ];

    /// <summary>
    /// The residual of the projection on the cone of these types, by coordinate descent over all of them.
    /// </summary>
    public static double[] Residual(int[][] types, double[] target, double[]? metric = null)
    {
        metric ??= Array.ConvertAll(target, _ => 1.0);
        double[] residual = [.. target],
            weights = new double[types.Length];
        for (double moved = 1; moved > 1e-12;)
        {
            moved = 0;
            for (int r = 0; r < types.Length; r++)
            {
                double score = 0;
                double norm = 0;
                foreach (int option in types[r])
                {
                    score += metric[option] * residual[option];
                    norm += metric[option];
                }

                double step = Math.Max(-weights[r], score / norm);
                weights[r] += step;
                moved = Math.Max(moved, Math.Abs(step));
                foreach (int option in types[r])
                {
                    residual[option] -= step;
                }
            }
        }

        return residual;
    }

    public static double SquaredDistance(int[][] types, double[] target) =>
        Residual(types, target).Sum(value => value * value);

    /// <summary>Gaussian elimination with row pivoting.</summary>
    public static double[] Solve(double[][] matrix, double[] right)
    {
        double[][] rows = [.. matrix.Select((row, i) => (double[])[.. row, right[i]])];
        for (int k = 0; k < rows.Length; k++)
        {
            int pivot = Enumerable.Range(k, rows.Length - k).MaxBy(i => Math.Abs(rows[i][k]));
            (rows[k], rows[pivot]) = (rows[pivot], rows[k]);
            rows =
            [
                .. rows.Select(
                    (row, i) =>
                        row.Zip(rows[k], (a, b) => i == k ? a / row[k] : a - (b * row[k] / rows[k][k])).ToArray()
                ),
            ];
        }

        return Array.ConvertAll(rows, row => row[^1]);
    }

    public static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}

internal static class Close
{
    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
