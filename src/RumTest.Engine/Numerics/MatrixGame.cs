using System.Runtime.CompilerServices;

namespace RumTest.Numerics;

/// <summary>
/// Finds the point of the simplex where the least of some linear functions is greatest: the value of a zero-sum game,
/// by the simplex method on a condensed tableau. The programmes are so small that a solver's set-up would dominate.
/// </summary>
internal sealed class MatrixGame(int maxRows, int columns)
{
    private const double PivotTolerance = 1e-13;

    // Steps per variable: after the first number Bland's rule takes over, and after the second the solve fails.
    private const int SteepestSteps = 4;
    private const int MostSteps = 1000;

    private readonly double[] _payoff = new double[maxRows * columns];
    private readonly double[] _tableau = new double[(maxRows + 1) * (columns + 1)];

    // Variables below `columns` are coordinates of the point; the others are slacks.
    private readonly int[] _basic = new int[maxRows];
    private readonly int[] _nonBasic = new int[columns];
    private int _rows;

    public void Clear() => _rows = 0;

    public void Add(ReadOnlySpan<double> function, double sign)
    {
        for (int l = 0; l < columns; l++)
        {
            _payoff[(_rows * columns) + l] = sign * function[l];
        }

        _rows++;
    }

    /// <summary>Writes the best point and returns the least function value, evaluated there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(Span<double> point)
    {
        Load();
        int variables = _rows + columns;
        for (int step = 0; ; step++)
        {
            int column = Entering(byIndex: step > SteepestSteps * variables);
            if (column < 0)
            {
                break;
            }

            int row = Leaving(column);
            if (row < 0 || step > MostSteps * variables)
            {
                throw new RumTestException(
                    Fault.NotConverged,
                    "GeometryFailed",
                    "The patches could not be found: some prices differ by too many orders of magnitude. "
                        + "Check the prices."
                );
            }

            Pivot(row, column);
        }

        // The programme's solution, scaled to sum to one, is the point.
        point.Clear();
        double total = 0;
        for (int i = 0; i < _rows; i++)
        {
            if (_basic[i] < columns)
            {
                double coordinate = Math.Max(0, Row(i)[columns]);
                point[_basic[i]] = coordinate;
                total += coordinate;
            }
        }

        foreach (ref double share in point)
        {
            share /= total;
        }

        double least = double.PositiveInfinity;
        for (int i = 0; i < _rows; i++)
        {
            least = Math.Min(least, Vectors.Dot(_payoff.AsSpan(i * columns, columns), point));
        }

        return least;
    }

    private Span<double> Row(int i) => _tableau.AsSpan(i * (columns + 1), columns + 1);

    /// <summary>
    /// With B = 2 - payoff / its largest entry, which is positive: maximise the sum of x subject to Bx &lt;= 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load()
    {
        double largest = double.Epsilon;
        foreach (double entry in _payoff.AsSpan(0, _rows * columns))
        {
            largest = Math.Max(largest, Math.Abs(entry));
        }

        for (int i = 0; i < _rows; i++)
        {
            Span<double> row = Row(i);
            for (int l = 0; l < columns; l++)
            {
                row[l] = 2 - (_payoff[(i * columns) + l] / largest);
            }

            row[columns] = 1;
            _basic[i] = columns + i;
        }

        Row(_rows).Fill(-1);
        for (int l = 0; l < columns; l++)
        {
            _nonBasic[l] = l;
        }
    }

    /// <summary>The steepest column, or by Bland's rule, which cannot cycle, the one with the lowest index.</summary>
    private int Entering(bool byIndex)
    {
        Span<double> cost = Row(_rows);
        int best = -1;
        for (int l = 0; l < columns; l++)
        {
            if (cost[l] < -PivotTolerance)
            {
                bool better = best < 0 || (byIndex ? _nonBasic[l] < _nonBasic[best] : cost[l] < cost[best]);
                if (better)
                {
                    best = l;
                }
            }
        }

        return best;
    }

    /// <summary>The ratio test: the row that first stops the column, with ties to the lowest index; or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Leaving(int column)
    {
        int best = -1;
        double least = double.PositiveInfinity;
        for (int i = 0; i < _rows; i++)
        {
            Span<double> row = Row(i);
            if (row[column] > PivotTolerance)
            {
                double ratio = Math.Max(0, row[columns]) / row[column];
                if (ratio < least || (ratio == least && _basic[i] < _basic[best]))
                {
                    best = i;
                    least = ratio;
                }
            }
        }

        return best;
    }

    /// <summary>Swaps two variables. The one that leaves takes over the column, so no identity is stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pivot(int row, int column)
    {
        Span<double> pivotRow = Row(row);
        double inverse = 1 / pivotRow[column];
        pivotRow[column] = 1;
        foreach (ref double entry in pivotRow)
        {
            entry *= inverse;
        }

        for (int i = 0; i <= _rows; i++)
        {
            if (i != row)
            {
                Span<double> other = Row(i);
                double factor = other[column];
                other[column] = 0;
                for (int l = 0; l < other.Length; l++)
                {
                    other[l] -= factor * pivotRow[l];
                }
            }
        }

        (_basic[row], _nonBasic[column]) = (_nonBasic[column], _basic[row]);
    }
}
