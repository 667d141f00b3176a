namespace RumTest.Reading;

/// <summary>Searches for columns that add up to another in every row, give or take rounding.</summary>
internal sealed class SumOfColumns
{
    /// <summary>The search is over subsets, so it has to stop somewhere.</summary>
    private const int MostSteps = 5000;

    private readonly double[][] _rows;
    private readonly int _total;
    private readonly double[] _errors;
    private readonly double _mostSlack;
    private readonly double _relativeSlack;
    private readonly int[] _candidates;
    private int _steps;

    private SumOfColumns(double[][] rows, int total, double relativeSlack)
    {
        _rows = rows;
        _total = total;
        _relativeSlack = relativeSlack;
        int[] columns = [.. Enumerable.Range(0, rows[0].Length)];
        _errors = Array.ConvertAll(columns, RoundingError);

        // Small whole numbers are exact: with a slack of one, nearly any of them would add up.
        _mostSlack = 0.05 * rows.Average(row => row[total]);
        _candidates = Array.FindAll(columns, column => column != total && rows.Any(row => row[column] > 0));
    }

    /// <summary>Two or more columns, or null. No value may be negative.</summary>
    public static int[]? PartsOf(int total, double[][] rows, double relativeSlack = 1e-6) =>
        new SumOfColumns(rows, total, relativeSlack).Extend([], 0);

    /// <summary>Half a unit of the last decimal that the column uses.</summary>
    private double RoundingError(int column)
    {
        for (int decimals = 0; decimals <= 6; decimals++)
        {
            if (_rows.All(row => Math.Abs(row[column] - Math.Round(row[column], decimals)) < 1e-9))
            {
                return 0.5 * Math.Pow(10, -decimals);
            }
        }

        return 0;
    }

    private int[]? Extend(int[] parts, int next)
    {
        double slack = Math.Min(_mostSlack, _errors[_total] + parts.Sum(part => _errors[part]));
        double Excess(double[] row) => parts.Sum(part => row[part]) - row[_total];
        double Slack(double[] row) => slack + (_relativeSlack * row[_total]);

        _steps++;
        if (_steps > MostSteps || _rows.Any(row => Excess(row) > Slack(row)))
        {
            return null;
        }

        if (parts.Length > 1 && _rows.All(row => -Excess(row) <= Slack(row)))
        {
            return parts;
        }

        for (int place = next; place < _candidates.Length; place++)
        {
            if (Extend([.. parts, _candidates[place]], place + 1) is { } found)
            {
                return found;
            }
        }

        return null;
    }
}
