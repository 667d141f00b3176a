namespace RumTest.Questions;

/// <summary>How far an estimate breaks each inequality, with the worst first.</summary>
internal sealed class CycleEstimate
{
    /// <summary>An excess this small is the rounding of shares that add up to just the limit.</summary>
    private const double Rounding = 1e-12;

    public CycleEstimate(CycleSystem system, ChoiceSample sample, RunContext context)
    {
        System = system;
        Sample = sample;
        Shares = SharesOfTerms(context);
        double[] variances = [0, .. Shares.Skip(1).Select((share, k) => VarianceOf(share, system.SituationOfTerm[k + 1]))];
        double[] z = [.. system.Cycles.Select(cycle => ExcessOf(cycle) / Math.Sqrt(Total(variances, cycle)))];
        int[] order = [.. Enumerable.Range(0, z.Length).OrderByDescending(k => z[k])];
        Cycles = Array.ConvertAll(order, k => system.Cycles[k]);
        Z = Array.ConvertAll(order, k => z[k]);
        Errors = Array.ConvertAll(Cycles, cycle => Math.Sqrt(Total(variances, cycle)));
    }

    public CycleSystem System { get; }

    public ChoiceSample Sample { get; }

    /// <summary>Per term. Under a regression it can lie outside 0 to 1.</summary>
    public double[] Shares { get; }

    public Cycle[] Cycles { get; }

    /// <summary>The standard error of each excess.</summary>
    public double[] Errors { get; }

    /// <summary>Each excess over its standard error.</summary>
    public double[] Z { get; }

    public double Statistic => Z.FirstOrDefault();

    public double ExcessOf(Cycle cycle) =>
        Total(Shares, cycle) - cycle.Most is var excess && Math.Abs(excess) > Rounding ? excess : 0;

    private static double Total(double[] ofTerm, Cycle cycle) =>
        ofTerm[cycle.First] + ofTerm[cycle.Second] + ofTerm[cycle.Third];

    /// <summary>
    /// Two choices are added on each side, so that a share of 0 or 1 still has an error (Agresti and Coull 1998).
    /// </summary>
    private double VarianceOf(double share, int situation)
    {
        double size = Sample.EffectiveSizes[situation] * (Sample.Degree ?? 1);
        double smoothed = ((Math.Clamp(share, 0, 1) * size) + 2) / (size + 4);
        return smoothed * (1 - smoothed) / size;
    }

    private unsafe double[] SharesOfTerms(RunContext context)
    {
        var sums = new TermSums<DoubleScalar>(System);
        Sample.Unclipped.CopyTo(sums.Values);
        sums.Sum(context);
        double[] shares = new Span<double>(sums.Terms, System.TermCount).ToArray();
        GC.KeepAlive(sums);
        return shares;
    }
}
