namespace RumTest.Questions;

/// <summary>
/// The problem of the cheapest cut that breaks some listed cycles. Only a depth that some step costs is worth
/// cutting to. These levels are numbered by choice, and within a choice from the shallowest.
/// </summary>
internal sealed class CycleCover
{
    public CycleCover(int choiceCount, List<Step[]> cycles)
    {
        Step[] levels = [.. cycles.SelectMany(cycle => cycle).Distinct()];
        Array.Sort(levels, (a, b) => a.Choice == b.Choice ? a.Cost.CompareTo(b.Cost) : a.Choice - b.Choice);
        Levels = levels;
        End = new int[choiceCount];
        Dictionary<Step, int> numbers = new(levels.Length);
        for (int level = 0; level < levels.Length; level++)
        {
            numbers[levels[level]] = level;
            End[levels[level].Choice] = level + 1;
        }

        // Dear cycles first, which gives the higher bound when cycles take their share in turn.
        IEnumerable<Step[]> ordered = cycles.OrderByDescending(cycle => cycle.Min(step => step.Cost));
        Cycles = [.. ordered.Select(cycle => Array.ConvertAll(cycle, step => numbers[step]))];
    }

    public Step[] Levels { get; }

    /// <summary>Per choice, the number after that of its deepest level.</summary>
    public int[] End { get; }

    /// <summary>Per cycle, the level of each of its steps.</summary>
    public int[][] Cycles { get; }

    /// <summary>What it costs to deepen a cut to a level. Not above zero when the cut reaches it already.</summary>
    public double Extra(int level, double[] cut) => Levels[level].Cost - cut[Levels[level].Choice];

    public void Deepen(double[] cut, int level)
    {
        (int choice, double depth) = Levels[level];
        cut[choice] = Math.Max(cut[choice], depth);
    }

    /// <summary>Those of the cycles that the cut does not break.</summary>
    public List<int[]> Unbroken(IReadOnlyList<int[]> cycles, double[] cut)
    {
        List<int[]> unbroken = new(cycles.Count);
        for (int i = 0; i < cycles.Count; i++)
        {
            if (LeastExtra(cycles[i], cut) > 0)
            {
                unbroken.Add(cycles[i]);
            }
        }

        return unbroken;
    }

    /// <summary>Deepens a cut until it breaks every cycle, each time where that does the most for its cost.</summary>
    public void CompleteGreedily(double[] cut, RunContext context)
    {
        double[] worth = new double[Levels.Length];
        for (List<int[]> open = Unbroken(Cycles, cut); open.Count > 0; open = Unbroken(open, cut))
        {
            context.ThrowIfCancelled();
            Weigh(open, cut, worth);
            (int Level, double Yield) best = (-1, 0);
            double gain = 0;
            for (int level = 0; level < Levels.Length; level++)
            {
                // A level also breaks the cycles of the shallower levels of its choice.
                gain = IsShallowest(level) ? worth[level] : gain + worth[level];
                if (worth[level] > 0 && gain / Extra(level, cut) > best.Yield)
                {
                    best = (level, gain / Extra(level, cut));
                }
            }

            Deepen(cut, best.Level);
        }
    }

    public bool IsShallowest(int level) => level == 0 || Levels[level - 1].Choice != Levels[level].Choice;

    /// <summary>Sums per level, over the open cycles that hold it, the least that it costs to break each.</summary>
    public void Weigh(List<int[]> open, double[] cut, double[] worth)
    {
        Array.Clear(worth);
        foreach (int[] cycle in open)
        {
            double least = LeastExtra(cycle, cut);
            foreach (int level in cycle)
            {
                worth[level] += least;
            }
        }
    }

    private double LeastExtra(int[] cycle, double[] cut)
    {
        double least = double.PositiveInfinity;
        foreach (int level in cycle)
        {
            least = Math.Min(least, Extra(level, cut));
        }

        return least;
    }
}
