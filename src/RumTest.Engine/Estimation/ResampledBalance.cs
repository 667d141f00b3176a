namespace RumTest.Estimation;

/// <summary>
/// The factors of a balance, found again for the resample in each lane. One that lacks a cell goes on with the others.
/// </summary>
internal sealed class ResampledBalance
{
    private readonly Observations[] _periods;

    /// <summary>By lane, period and cell.</summary>
    private readonly double[][][] _factors;

    /// <param name="clusters">Per period, the cluster of each row.</param>
    /// <param name="drawn">How often each cluster is drawn, at cluster * lanes + lane.</param>
    public ResampledBalance(Observations[] periods, int[][] clusters, ReadOnlySpan<double> drawn, int lanes)
    {
        _periods = periods;
        _factors = new double[lanes][][];
        for (int lane = 0; lane < lanes; lane++)
        {
            double[][] totals = Array.ConvertAll(periods, period => new double[period.Cells!.Factors.Length]);
            for (int t = 0; t < periods.Length; t++)
            {
                BalanceCells rows = periods[t].Cells!;
                for (int row = 0; row < rows.Cells.Length; row++)
                {
                    totals[t][rows.Cells[row]] += drawn[(clusters[t][row] * lanes) + lane] * rows.SurveyWeightOf(row);
                }
            }

            _factors[lane] = Balancing.Factors(totals);
        }
    }

    /// <summary>The weights hold the sample's own factors, which this replaces.</summary>
    public void Apply(int period, Span<double> multiplicities)
    {
        BalanceCells rows = _periods[period].Cells!;
        for (int lane = 0; lane < _factors.Length; lane++)
        {
            double[] change = [.. _factors[lane][period].Zip(rows.Factors, (resampled, own) => resampled / own)];
            for (int row = 0; row < rows.Cells.Length; row++)
            {
                multiplicities[(row * _factors.Length) + lane] *= change[rows.Cells[row]];
            }
        }
    }
}
