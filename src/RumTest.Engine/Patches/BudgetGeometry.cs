namespace RumTest.Patches;

/// <summary>
/// How the other budgets cut the share simplex of one budget. The cells found for one window are the starting point
/// for the next: bits that it lacks are dropped, and only its new budgets split cells.
/// </summary>
internal sealed class BudgetGeometry
{
    private const int KeptPartitions = 4;

    private readonly int _goods;
    private readonly double _margin;
    private readonly double[][] _excess;
    private readonly ulong _alwaysBelow;
    private readonly List<Partition> _known = [];

    /// <param name="budgets">The planes p.q = 1, at most 64.</param>
    /// <param name="margin">A region has an interior when some point is this far inside each of its walls.</param>
    public BudgetGeometry(double[][] budgets, int own, double margin = PatchOptions.DefaultMargin)
    {
        _margin = margin;
        _goods = budgets[own].Length;
        _excess = Array.ConvertAll(budgets, other => RelativeExcess(other, budgets[own]));
        for (int u = 0; u < budgets.Length; u++)
        {
            bool somewhereBelow = _excess[u].Min() < -_margin;
            bool somewhereAbove = _excess[u].Max() > _margin;
            if (somewhereBelow && somewhereAbove)
            {
                Crossing |= BitSet.Of(u);
            }
            else if (somewhereBelow)
            {
                _alwaysBelow |= BitSet.Of(u);
            }
        }

        // Without walls, the whole simplex is one cell.
        double[] centre = [.. Enumerable.Repeat(1.0 / _goods, _goods)];
        _known.Add(new Partition(0, [new Cell(0, centre)]));
    }

    /// <summary>The budgets that cross this one.</summary>
    public ulong Crossing { get; }

    /// <summary>The linear function of shares that is negative below the other budget.</summary>
    public ReadOnlySpan<double> Excess(int other) => _excess[other];

    /// <summary>The below-sets with an interior among these budgets, or null once they pass the limit.</summary>
    public ulong[]? BelowSets(ulong window, int limit, RunContext context)
    {
        ulong walls = window & Crossing;
        Partition start;
        lock (_known)
        {
            start = _known.MaxBy(partition => (partition.Walls & walls).Size())!;
        }

        // Cells that differ only by walls outside the window become one.
        ulong done = start.Walls & walls;
        List<Cell> cells =
        [
            .. start.Cells.Select(cell => cell with { Below = cell.Below & done }).DistinctBy(cell => cell.Below),
        ];
        var game = new MatrixGame(walls.Size(), _goods);
        foreach (int wall in (walls & ~done).Members())
        {
            if (cells.Count > limit)
            {
                return null;
            }

            done |= BitSet.Of(wall);
            cells = Split(cells, wall, done, game, context);
        }

        Remember(new Partition(walls, cells));
        if (cells.Count > limit)
        {
            return null;
        }

        return [.. cells.Select(cell => cell.Below | (_alwaysBelow & window))];
    }

    public static double[] RelativeExcess(double[] other, double[] own) =>
        [.. other.Select((price, good) => (price / own[good]) - 1)];

    /// <summary>Cuts each cell by a wall. The side that holds the cell's known point needs no programme.</summary>
    private List<Cell> Split(List<Cell> cells, int wall, ulong walls, MatrixGame game, RunContext context)
    {
        var parts = new List<Cell>(2 * cells.Count);
        foreach (Cell cell in cells)
        {
            context.ThrowIfCancelled();
            double excess = Vectors.Dot(_excess[wall], cell.Inside);
            ulong below = cell.Below | BitSet.Of(wall);
            double[]? insideBelow = excess < -_margin ? cell.Inside : FindInside(below, walls, game);
            double[]? insideAbove = excess > _margin ? cell.Inside : FindInside(cell.Below, walls, game);
            if (insideBelow is not null)
            {
                parts.Add(new Cell(below, insideBelow));
            }

            // A sliver that the wall leaves without an interior on either side still exists, as a tie would.
            if (insideAbove is not null || insideBelow is null)
            {
                parts.Add(new Cell(cell.Below, insideAbove ?? cell.Inside));
            }
        }

        return parts;
    }

    /// <summary>The point deepest inside the region below these walls and above the rest, if it has one.</summary>
    private double[]? FindInside(ulong below, ulong walls, MatrixGame game)
    {
        game.Clear();
        foreach (int wall in walls.Members())
        {
            game.Add(_excess[wall], below.Has(wall) ? -1 : 1);
        }

        var point = new double[_goods];
        return game.Solve(point) > _margin ? point : null;
    }

    private void Remember(Partition found)
    {
        lock (_known)
        {
            if (_known.Exists(partition => found.Walls.Within(partition.Walls)))
            {
                return;
            }

            _known.RemoveAll(partition => partition.Walls.Within(found.Walls));
            _known.Insert(0, found);
            if (_known.Count > KeptPartitions)
            {
                _known.RemoveAt(KeptPartitions);
            }
        }
    }

    private sealed record Cell(ulong Below, double[] Inside);

    private sealed record Partition(ulong Walls, List<Cell> Cells);
}
