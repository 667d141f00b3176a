namespace RumTest.Pricing;

/// <summary>
/// The constraints of the paper's integer programme (19)-(24), for any solver. The first variables pick options; the
/// others say, for a pair of members, that the first is ranked above the second.
/// </summary>
/// <remarks>
/// An acyclic relation extends to a ranking, so (22) is taken as an equality and one variable serves a pair. Pairs that
/// can be on no cycle need no variable, and neither do those outside a chordal graph around the rest: there, every cycle
/// has a chord, and so holds a cycle of three.
/// </remarks>
internal sealed class OrderingProgramme
{
    private readonly Dictionary<(int, int), int> _pairs = [];

    public OrderingProgramme(TypeSpace space)
    {
        Space = space;
        OptionLayout layout = space.Layout;
        int members = space.MemberCount;
        var implying = new Dictionary<(int Situation, int Above, int Beneath), List<int>>();
        var reach = new ulong[members];
        for (int t = 0; t < layout.SituationCount; t++)
        {
            int[] options = [.. Enumerable.Range(layout.Start(t), layout.Size(t))];
            Rows.Add(new Row([.. options.Select(option => (option, 1))], 1, 1));
            foreach (int option in options)
            {
                (ulong above, ulong beneath) = space.Reveals(t, option);
                foreach (int a in above.Members())
                {
                    reach[a] |= beneath;
                    foreach (int b in beneath.Members())
                    {
                        implying.TryAdd((t, a, b), []);
                        implying[(t, a, b)].Add(option);
                    }
                }
            }
        }

        BitSet.CloseTransitively(reach);
        var linked = new ulong[members];
        foreach ((_, int a, int b) in implying.Keys.Where(key => reach[key.Beneath].Has(key.Above)))
        {
            (linked[a], linked[b]) = (linked[a] | BitSet.Of(b), linked[b] | BitSet.Of(a));
        }

        AddChords(linked);
        foreach (
            (int a, int b) in from a in Enumerable.Range(0, members)
                              from b in Enumerable.Range(0, a)
                              where linked[a].Has(b)
                              select (b, a)
        )
        {
            _pairs[(a, b)] = VariableCount;
        }

        // (20): options that put a above b need the pair to say so.
        foreach (((_, int a, int b), List<int> options) in implying)
        {
            if (_pairs.TryGetValue((Math.Min(a, b), Math.Max(a, b)), out int pair))
            {
                Rows.Add(
                    new Row([.. options.Select(option => (option, 1)), (pair, a < b ? -1 : 1)], -1, a < b ? 0 : 1)
                );
            }
        }

        // (21): no cycle of three, in either direction.
        foreach (((int a, int b), int first) in _pairs)
        {
            for (int c = b + 1; c < members; c++)
            {
                if (_pairs.TryGetValue((b, c), out int second) && _pairs.TryGetValue((a, c), out int third))
                {
                    Rows.Add(new Row([(first, 1), (second, 1), (third, -1)], 0, 1));
                }
            }
        }
    }

    public TypeSpace Space { get; }

    public int VariableCount => Space.Layout.OptionCount + _pairs.Count;

    public List<Row> Rows { get; } = [];

    /// <summary>Takes away the member with the fewest neighbours left, again and again, and links those neighbours.</summary>
    private static void AddChords(ulong[] linked)
    {
        for (ulong left = BitSet.All(linked.Length); left != 0;)
        {
            int member = left.ToIndices().MinBy(candidate => (linked[candidate] & left).Size());
            left &= ~BitSet.Of(member);
            foreach (int neighbour in (linked[member] & left).Members())
            {
                linked[neighbour] |= linked[member] & left & ~BitSet.Of(neighbour);
            }
        }
    }

    public sealed record Row((int Variable, int Coefficient)[] Terms, int Least, int Most);
}
