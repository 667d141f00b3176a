namespace RumTest.Data;

/// <summary>
/// The cell of each row of a period or menu, and what its survey weight is multiplied by to balance them.
/// </summary>
/// <param name="SurveyWeights">As they were given, or null for none.</param>
internal sealed record BalanceCells(string[] Names, double[]? SurveyWeights)
{
    /// <summary>Per row, the place of its cell among all cells. Empty until they are balanced.</summary>
    public int[] Cells { get; init; } = [];

    /// <summary>Per cell.</summary>
    public double[] Factors { get; init; } = [];

    public double SurveyWeightOf(int row) => SurveyWeights?[row] ?? 1;

    public double[] Weights() => [.. Cells.Select((cell, row) => SurveyWeightOf(row) * Factors[cell])];

    /// <summary>These rows, each of which stands for so many choices.</summary>
    public BalanceCells Rows(int[] rows, Func<int, long> repeats) =>
        new([], Array.ConvertAll(rows, row => repeats(row) * SurveyWeightOf(row)))
        {
            Cells = Array.ConvertAll(rows, row => Cells[row]),
            Factors = Factors,
        };
}
