namespace RumTest.Questions;

/// <summary>A step of a cycle: the choice that it leaves, and the depth of the cut there that removes it.</summary>
internal readonly record struct Step(int Choice, double Cost);

/// <summary>
/// The steps of revealed preference among some choices. A cut gives each choice a depth, and removes the steps from
/// it that cost no more than that. A violation is a cycle of the steps that are left, with a strict one among them.
/// </summary>
internal sealed class StepGraph
{
    /// <summary>About the most cycles that one round finds, which bounds the memory for thousands of choices.</summary>
    private const int MostCycles = 100_000;

    private const int WordBits = 64;

    private readonly double[][] _costs;
    private readonly Func<int, int, bool> _isStrict;

    /// <summary>Per choice, the set of those with a step to it that is left.</summary>
    private readonly ulong[][] _into;

    /// <summary>Per choice, the next on a shortest way to the target of the last search.</summary>
    private readonly int[] _next;

    /// <param name="costs">Of the step from each choice to each other, and zero where there is none.</param>
    public StepGraph(double[][] costs, Func<int, int, bool> isStrict)
    {
        _costs = costs;
        _isStrict = isStrict;
        _into = Array.ConvertAll(costs, _ => new ulong[(costs.Length + WordBits - 1) / WordBits]);
        _next = new int[costs.Length];
    }

    public int Count => _costs.Length;

    /// <summary>The cut that removes every step.</summary>
    public double[] FullCut() => Array.ConvertAll(_costs, row => row.Max());

    /// <summary>Some violations that the cut leaves, and none only if it leaves none. Short ones come first.</summary>
    public List<Step[]> Violations(double[] cut, RunContext context)
    {
        List<Step[]> pairs = ViolatingPairs(cut, context);
        return pairs.Count > 0 ? pairs : LongerViolations(cut, context);
    }

    /// <summary>Makes each choice's cut in turn as shallow as it can be without closing a cycle.</summary>
    public void Trim(double[] cut, RunContext context)
    {
        Apply(cut);
        for (int t = 0; t < Count; t++)
        {
            if (cut[t] > 0)
            {
                context.ThrowIfCancelled();
                double needed = ChoicesThatReach(t).Max(s => _costs[t][s]);
                cut[t] = Math.Min(cut[t], needed);
                Apply(t, cut[t]);
            }
        }
    }

    private List<Step[]> ViolatingPairs(double[] cut, RunContext context)
    {
        List<Step[]> pairs = [];
        for (int t = 0; t < Count; t++)
        {
            context.ThrowIfCancelled();
            int most = pairs.Count + (MostCycles / Count);
            for (int s = t + 1; s < Count && pairs.Count < most; s++)
            {
                bool isCycle = _costs[t][s] > cut[t] && _costs[s][t] > cut[s];
                if (isCycle && (_isStrict(t, s) || _isStrict(s, t)))
                {
                    pairs.Add([new(t, _costs[t][s]), new(s, _costs[s][t])]);
                }
            }
        }

        return pairs;
    }

    /// <summary>From each choice, the shortest violation and the one that starts with the dearest step.</summary>
    private List<Step[]> LongerViolations(double[] cut, RunContext context)
    {
        Apply(cut);
        List<Step[]> cycles = [];
        for (int t = 0; t < Count; t++)
        {
            context.ThrowIfCancelled();
            List<int> ends = ChoicesThatReach(t).FindAll(s => _costs[t][s] > cut[t] && _isStrict(t, s));
            if (ends.Count > 0)
            {
                cycles.Add(CycleThrough(t, ends[0]));
                cycles.Add(CycleThrough(t, ends.MaxBy(s => _costs[t][s])));
            }
        }

        return [.. cycles.DistinctBy(cycle => string.Join(' ', cycle.Select(step => step.Choice).Order()))];
    }

    private Step[] CycleThrough(int t, int s)
    {
        List<Step> cycle = [new(t, _costs[t][s])];
        for (int choice = s; choice != t; choice = _next[choice])
        {
            cycle.Add(new(choice, _costs[choice][_next[choice]]));
        }

        return [.. cycle];
    }

    /// <summary>The target and all with a way to it, nearest first, by a search against the arrows.</summary>
    private List<int> ChoicesThatReach(int target)
    {
        Span<ulong> seen = stackalloc ulong[_into[target].Length];
        seen[target / WordBits] = BitSet.Of(target % WordBits);
        List<int> reached = [target];
        for (int i = 0; i < reached.Count; i++)
        {
            ulong[] before = _into[reached[i]];
            for (int word = 0; word < before.Length; word++)
            {
                foreach (int bit in (before[word] & ~seen[word]).Members())
                {
                    int choice = (word * WordBits) + bit;
                    _next[choice] = reached[i];
                    reached.Add(choice);
                }

                seen[word] |= before[word];
            }
        }

        return reached;
    }

    private void Apply(double[] cut)
    {
        for (int t = 0; t < Count; t++)
        {
            Apply(t, cut[t]);
        }
    }

    private void Apply(int t, double depth)
    {
        ulong bit = BitSet.Of(t % WordBits);
        for (int s = 0; s < Count; s++)
        {
            ref ulong word = ref _into[s][t / WordBits];
            word = _costs[t][s] > depth ? word | bit : word & ~bit;
        }
    }
}
