namespace RumTest.Reports;

/// <summary>A patch as budget shares: the two ends of a stretch of line, or the corners of a polygon in order.</summary>
/// <param name="Below">The budgets that it lies below.</param>
internal sealed record PatchShape(double[][] Corners, ulong Below, int Households);

/// <summary>One budget of two or three goods, cut by the others into the shapes of its patches.</summary>
internal sealed class BudgetCut
{
    public BudgetCut(PatchSet patches, int own)
    {
        Budget = patches.Budgets[own];
        double margin = patches.Asked.Margin;
        var geometry = new BudgetGeometry(Array.ConvertAll(patches.Budgets, budget => budget.Prices), own, margin);
        int[] goods = [.. Enumerable.Range(0, patches.GoodCount)];
        double[][] whole = [.. goods.Select(corner => Array.ConvertAll(goods, good => good == corner ? 1.0 : 0))];
        List<PatchShape> shapes = [new(whole, 0, 0)];
        for (int other = 0; other < patches.PeriodCount; other++)
        {
            double[] excess = [.. geometry.Excess(other)];
            shapes = [.. shapes.SelectMany(shape => Split(shape, other, excess, margin))];
            if (geometry.Crossing.Has(other))
            {
                Walls.Add((other, OnWall(whole, excess)));
            }
        }

        Dictionary<ulong, int> counts = Budget.BelowSets.Zip(Budget.HouseholdsPerPatch()).ToDictionary();
        Shapes = [.. shapes.Select(shape => shape with { Households = counts.GetValueOrDefault(shape.Below) })];
    }

    public Budget Budget { get; }

    public PatchShape[] Shapes { get; }

    /// <summary>Each budget that crosses this one, with the points where it meets the edge.</summary>
    public List<(int Other, double[][] Ends)> Walls { get; } = [];

    public int HouseholdCount => Budget.Households?.Sample.Count ?? 0;

    /// <summary>The shares of at most so many households, spread evenly over the order of expenditure.</summary>
    public IEnumerable<double[]> Households(int most)
    {
        int shown = Math.Min(most, HouseholdCount);
        for (long i = 0; i < shown; i++)
        {
            PlacedHouseholds placed = Budget.Households!;
            double[] shares = [.. placed.Sample.SharesOf(placed.Order[i * HouseholdCount / shown])];
            double sum = shares.Sum();
            yield return Array.ConvertAll(shares, share => share / sum);
        }
    }

    private static PatchShape[] Split(PatchShape shape, int other, double[] excess, double margin)
    {
        double[] heights = Array.ConvertAll(shape.Corners, corner => Vectors.Dot(corner, excess));
        if (heights.Min() >= -margin)
        {
            return [shape];
        }

        PatchShape below = shape with { Below = shape.Below | BitSet.Of(other) };
        if (heights.Max() <= margin)
        {
            return [below];
        }

        return
        [
            below with { Corners = Clip(shape.Corners, excess, height => height <= 0) },
            shape with { Corners = Clip(shape.Corners, excess, height => height >= 0) },
        ];
    }

    private static double[][] OnWall(double[][] corners, double[] excess) =>
        Clip(corners, excess, height => height == 0);

    /// <summary>The kept corners, and the points where an edge passes the wall (Sutherland and Hodgman).</summary>
    private static double[][] Clip(double[][] corners, double[] excess, Func<double, bool> keeps)
    {
        List<double[]> kept = [];
        for (int i = 0; i < corners.Length; i++)
        {
            double[] next = corners[(i + 1) % corners.Length];
            double here = Vectors.Dot(corners[i], excess);
            double there = Vectors.Dot(next, excess);
            if (keeps(here))
            {
                kept.Add(corners[i]);
            }

            // A stretch of line has one edge, not one each way.
            bool isWayBack = corners.Length == 2 && i == 1;
            if (here * there < 0 && !isWayBack)
            {
                double part = here / (here - there);
                kept.Add([.. corners[i].Zip(next, (from, to) => from + (part * (to - from)))]);
            }
        }

        return [.. kept];
    }
}
