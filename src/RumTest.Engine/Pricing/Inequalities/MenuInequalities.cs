using System.Runtime.CompilerServices;

namespace RumTest.Pricing;

/// <summary>
/// Two menus that share alternatives cannot both be answered from those, in different ways. And three pairs cannot be
/// answered in a circle.
/// </summary>
internal sealed class MenuInequalities : IInequalities
{
    /// <summary>With more overlaps than this, looking at them all takes longer than it saves.</summary>
    private const int MostOverlaps = 50_000;

    private const int ArcsPerInequality = 5;

    private readonly OptionLayout _layout;
    private readonly ulong[] _menus;
    private readonly (int First, int Second)[] _overlaps;
    private readonly (int AB, int BC, int AC)[] _triangles;

    /// <param name="isTransitive">False leaves out the circles.</param>
    public MenuInequalities(OptionLayout layout, ulong[] menus, bool isTransitive)
    {
        _layout = layout;
        _menus = menus;
        Marks = [.. menus.SelectMany(BitSet.ToIndices).Select(BitSet.Of)];
        _overlaps = [.. MenuOverlaps.Pairs(menus).Take(MostOverlaps)];
        _triangles = isTransitive ? [.. MenuOverlaps.Triangles(menus).Take(MostOverlaps)] : [];
    }

    public ulong[] Marks { get; }

    public bool PayBefore(OrderGraph graph) =>
        graph.Arcs.Length > ArcsPerInequality * (_overlaps.Length + _triangles.Length);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindBroken(ReadOnlySpan<double> masses, List<(Inequality Rule, double Excess)> found)
    {
        double[] totals = new double[_menus.Length];
        for (int menu = 0; menu < totals.Length; menu++)
        {
            foreach (double mass in masses[_layout.Range(menu)])
            {
                totals[menu] += Math.Max(0, mass);
            }
        }

        foreach ((int first, int second) in _overlaps)
        {
            // Each shared alternative counts in the menu where it is chosen more.
            ulong shared = _menus[first] & _menus[second];
            ulong inFirst = 0;
            double excess = -(totals[first] + totals[second]) / 2;
            foreach (int alternative in shared.Members())
            {
                double one = masses[_layout.Start(first) + _menus[first].PlaceOf(alternative)];
                double other = masses[_layout.Start(second) + _menus[second].PlaceOf(alternative)];
                inFirst |= one > other ? BitSet.Of(alternative) : 0;
                excess += Math.Max(0, Math.Max(one, other));
            }

            if (excess > IInequalities.LeastExcess)
            {
                found.Add(
                    (new(new(first, inFirst), new(second, shared & ~inFirst), null, NeedsAll: false, Most: 1), excess)
                );
            }
        }

        foreach ((int ab, int bc, int ac) in _triangles)
        {
            double total = totals[ab] + totals[bc] + totals[ac];
            for (int way = 0; way < 2; way++)
            {
                (int first, int second, int third) = (
                    _layout.Start(ab) + way,
                    _layout.Start(bc) + way,
                    _layout.End(ac) - 1 - way
                );
                double excess =
                    Math.Max(0, masses[first])
                    + Math.Max(0, masses[second])
                    + Math.Max(0, masses[third])
                    - (2 * total / 3);
                if (excess > IInequalities.LeastExcess)
                {
                    found.Add(
                        (
                            new(
                                new(ab, Marks[first]),
                                new(bc, Marks[second]),
                                new(ac, Marks[third]),
                                NeedsAll: false,
                                Most: 2
                            ),
                            excess
                        )
                    );
                }
            }
        }
    }
}
