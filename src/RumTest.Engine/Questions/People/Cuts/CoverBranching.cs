namespace RumTest.Questions;

/// <summary>
/// Branch and bound for a <see cref="CycleCover"/>: a level is either reached or ruled out. It solves a laboratory's
/// problems in less time than a solver takes to start, and gives up on large ones.
/// </summary>
internal sealed class CoverBranching(CycleCover cover, double[] incumbent, RunContext context)
{
    /// <summary>Cycles and levels looked at. Work is counted, not timed, so that the cut found is repeatable.</summary>
    private const long MostWork = 1_000_000;

    /// <summary>Per choice, the first level that is ruled out.</summary>
    private readonly int[] _end = [.. cover.End];

    private readonly double[] _slack = new double[cover.Levels.Length];
    private readonly double[] _worth = new double[cover.Levels.Length];
    private double _bestCost = incumbent.Sum();
    private long _work;

    /// <summary>The cheapest cut found, which is the incumbent unless one is cheaper.</summary>
    public double[] Best { get; private set; } = incumbent;

    /// <summary>What any cut must cost, without branching.</summary>
    public double RootBound() => LeastExtra([.. cover.Cycles], new double[_end.Length]);

    /// <summary>Whether <see cref="Best"/> was proven to be the cheapest.</summary>
    public bool TrySolve()
    {
        Search([.. cover.Cycles], new double[_end.Length]);
        return _work <= MostWork;
    }

    /// <summary>Searches the cuts that are at least as deep as this one, which it may change.</summary>
    private void Search(List<int[]> cycles, double[] cut)
    {
        context.ThrowIfCancelled();
        _work += cycles.Count + cover.Levels.Length;
        if (_work > MostWork || !TakeForcedLevels(cycles, cut))
        {
            return;
        }

        List<int[]> open = cover.Unbroken(cycles, cut);
        double bound = cut.Sum() + LeastExtra(open, cut);
        if (bound >= _bestCost - CutSearch.Tolerance)
        {
            return;
        }

        if (open.Count == 0)
        {
            Best = cut;
            _bestCost = bound;
            return;
        }

        int level = WeightiestLevel(open, cut);
        double[] deeper = [.. cut];
        cover.Deepen(deeper, level);
        Search(open, deeper);

        int choice = cover.Levels[level].Choice;
        int end = _end[choice];
        _end[choice] = level;
        Search(open, cut);
        _end[choice] = end;
    }

    private int EndOf(int level) => _end[cover.Levels[level].Choice];

    /// <summary>Breaks each cycle that has one level left. False when some cycle has none.</summary>
    private bool TakeForcedLevels(List<int[]> cycles, double[] cut)
    {
        foreach (int[] cycle in cycles)
        {
            int allowed = 0;
            int last = 0;
            foreach (int level in cycle)
            {
                if (level < EndOf(level))
                {
                    allowed++;
                    last = level;
                }
            }

            if (allowed == 0)
            {
                return false;
            }

            if (allowed == 1)
            {
                cover.Deepen(cut, last);
            }
        }

        return true;
    }

    /// <summary>
    /// A bound by dual ascent. Each cycle in turn takes as large a share as it can, while no level costs less than
    /// the shares of the cycles that it breaks. So any cut that breaks them all costs at least their sum.
    /// </summary>
    private double LeastExtra(List<int[]> open, double[] cut)
    {
        for (int level = 0; level < _slack.Length; level++)
        {
            _slack[level] = cover.Extra(level, cut);
        }

        double sum = 0;
        foreach (int[] cycle in open)
        {
            double share = double.PositiveInfinity;
            foreach (int level in cycle)
            {
                foreach (double slack in SlackFrom(level))
                {
                    share = Math.Min(share, slack);
                }
            }

            sum += share;
            foreach (int level in cycle)
            {
                foreach (ref double slack in SlackFrom(level))
                {
                    slack -= share;
                }
            }
        }

        return sum;
    }

    /// <summary>The slack of a level and of the deeper ones of its choice, unless they are ruled out.</summary>
    private Span<double> SlackFrom(int level) => _slack.AsSpan(level, Math.Max(0, EndOf(level) - level));

    private int WeightiestLevel(List<int[]> open, double[] cut)
    {
        cover.Weigh(open, cut, _worth);
        (int Level, double Worth) best = (-1, 0);
        for (int level = 0; level < _worth.Length; level++)
        {
            if (_worth[level] > best.Worth && level < EndOf(level))
            {
                best = (level, _worth[level]);
            }
        }

        return best.Level;
    }
}
