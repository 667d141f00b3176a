using System.Runtime.CompilerServices;

namespace RumTest.TypeSets;

/// <summary>The weak axiom: two picks clash when one puts a member above another, and the other puts it beneath.</summary>
internal sealed class PairRule
{
    private readonly (ulong Above, ulong Beneath)[] _reveals;

    public PairRule(NoCycleRule rule)
    {
        Layout = rule.Layout;
        _reveals = [.. Layout.Options.Select(at => rule.Reveals(at.Situation, at.Option))];
        (ulong Above, ulong Beneath)[] reach =
        [
            .. Layout.Situations.Select(t =>
                _reveals[Layout.Range(t)].Aggregate((a, b) => (a.Above | b.Above, a.Beneath | b.Beneath))
            ),
        ];
        Rivals = [.. Layout.Situations.Select(t => Layout.Situations.Where(u => MayClash(t, u)).ToArray())];

        bool MayClash(int t, int u)
        {
            ulong one = reach[t].Above & reach[u].Beneath;
            ulong other = reach[t].Beneath & reach[u].Above;
            return t != u && one != 0 && other != 0 && (one | other).Size() > 1;
        }
    }

    public OptionLayout Layout { get; }

    /// <summary>Per situation, the others whose picks can clash with its own.</summary>
    public int[][] Rivals { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Clash(int option, int other) =>
        (_reveals[option].Above & _reveals[other].Beneath) != 0
        && (_reveals[option].Beneath & _reveals[other].Above) != 0;

    /// <summary>Whether an option clashes with none of a type's picks in the other situations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Fits(int situation, int option, ReadOnlySpan<int> type)
    {
        foreach (int rival in Rivals[situation])
        {
            if (Clash(option, type[rival]))
            {
                return false;
            }
        }

        return true;
    }
}
