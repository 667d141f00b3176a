using System.Runtime.CompilerServices;

namespace RumTest.Pricing;

/// <summary>Picks made one situation after another, with all that they reveal, so that a cycle shows at once.</summary>
internal sealed class PartialType(NoCycleRule rule)
{
    private readonly int _members = rule.MemberCount;
    private readonly bool _isTransitive = rule.IsTransitive;

    /// <summary>After each number of picks, for each member, all members known to be above it.</summary>
    private readonly ulong[] _above =
    [
        .. rule.RequiredAbove,
        .. new ulong[rule.Layout.SituationCount * rule.MemberCount],
    ];

    /// <summary>Whether an option closes no cycle with the picks in the situations before its own.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Allows(int situation, int option)
    {
        (ulong above, ulong beneath) = rule.Reveals(situation, option);
        return (Closure(situation, above) & beneath) == 0;
    }

    /// <summary>Makes an allowed pick, and forgets those in later situations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Pick(int situation, int option)
    {
        (ulong above, ulong beneath) = rule.Reveals(situation, option);
        ulong gained = _isTransitive ? Closure(situation, above) : above;
        ulong beneathOthers = _isTransitive ? beneath : 0;
        int from = situation * _members;
        for (int member = 0; member < _members; member++)
        {
            // A member that the pick puts beneath, or that is under such a one, gains all that the pick puts above.
            ulong known = _above[from + member];
            bool isBeneath = beneath.Has(member) || (known & beneathOthers) != 0;
            _above[from + _members + member] = isBeneath ? known | gained : known;
        }
    }

    /// <summary>A ranking, best first, that agrees with the picks of a rational type.</summary>
    public int[] RankingOf(int[] type)
    {
        for (int situation = 0; situation < type.Length; situation++)
        {
            Pick(situation, type[situation]);
        }

        int afterAllPicks = type.Length * _members;
        return [.. Enumerable.Range(0, _members).OrderBy(member => _above[afterAllPicks + member].Size())];
    }

    /// <summary>Every rational type, one at a time, by depth-first search.</summary>
    public IEnumerable<int[]> ListAll(RunContext context)
    {
        OptionLayout layout = rule.Layout;
        var type = new int[layout.SituationCount];
        type[0] = -1;
        int t = 0;
        while (t >= 0)
        {
            context.ThrowIfCancelled();
            type[t]++;
            if (type[t] == layout.End(t))
            {
                t--;
            }
            else if (Allows(t, type[t]))
            {
                if (t == type.Length - 1)
                {
                    yield return [.. type];
                    continue;
                }

                Pick(t, type[t]);
                t++;
                type[t] = layout.Start(t) - 1;
            }
        }
    }

    /// <summary>A set of members, with all that are known to be above them after this many picks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Closure(int picks, ulong set)
    {
        ulong closure = set;
        foreach (int member in set.Members())
        {
            closure |= _above[(picks * _members) + member];
        }

        return closure;
    }
}
