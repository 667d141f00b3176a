namespace RumTest.Tests.Support;

/// <summary>Projects on the mixtures of listed types with one mass and mean value, by no code of the engine.</summary>
internal sealed class ListedSlices((int[] Picks, double Value)[] types)
{
    /// <summary>By the method of multipliers: two more rows, whose targets move until both equations hold.</summary>
    public double[] Residual(double[] target, double mass, double value)
    {
        const double Stiffness = 10;
        double[] residual = [.. target];
        var weights = new double[types.Length];
        (double massMissing, double valueMissing) = (mass, 0);
        (double massPull, double valuePull) = (0, 0);
        for (double moved = 1; moved + Math.Abs(massMissing) + Math.Abs(valueMissing) > 1e-10;)
        {
            for (int sweep = 0; sweep < 20; sweep++)
            {
                moved = 0;
                for (int r = 0; r < types.Length; r++)
                {
                    double excess = types[r].Value - value;
                    double score = massMissing + massPull + (Stiffness * excess * (valueMissing + valuePull));
                    foreach (int option in types[r].Picks)
                    {
                        score += residual[option];
                    }

                    double curvature = types[r].Picks.Length + 1 + (Stiffness * excess * excess);
                    double step = Math.Max(-weights[r], score / curvature);
                    foreach (int option in types[r].Picks)
                    {
                        residual[option] -= step;
                    }

                    weights[r] += step;
                    massMissing -= step;
                    valueMissing -= step * excess;
                    moved = Math.Max(moved, Math.Abs(step));
                }
            }

            massPull += massMissing;
            valuePull += valueMissing;
        }

        return residual;
    }

    public double SquaredDistance(double[] target, double mass, double value) =>
        Residual(target, mass, value).Sum(entry => entry * entry);

    /// <summary>The mean of all types mixed with the mean of those at the end of the range, to have this value.</summary>
    public double[] Centre(double value, int options)
    {
        double meanValue = types.Average(type => type.Value);
        double end = value < meanValue ? types.Min(type => type.Value) : types.Max(type => type.Value);
        double[] ofAll = BruteForce.Mean([.. types.Select(type => type.Picks)], options);
        int[][] extremes = [.. types.Where(type => Math.Abs(type.Value - end) < 1e-9).Select(type => type.Picks)];
        double[] atEnd = BruteForce.Mean(extremes, options);
        double part = (value - meanValue) / (end - meanValue);
        return [.. ofAll.Zip(atEnd, (all, extreme) => ((1 - part) * all) + (part * extreme))];
    }
}
