namespace RumTest.Pricing;

/// <summary>
/// The constraints of the paper's integer programme (19)-(24), for any solver. The first variables pick options; the
/// others say, for a pair of members, that the first is ranked above the second.
/// </summary>
/// <remarks>
/// An acyclic relation extends to a ranking, so (22) is taken as an equality and one variable serves a pair. Pairs that
/// can be on no cycle need no variable, and neither do those outside a chordal graph around the rest: there, every
/// cycle has a chord, and so holds a cycle of three. Under the weak axiom the pairs are all there is.
/// </remarks>
internal sealed class OrderingProgramme
{
    private readonly Dictionary<(int, int), int> _pairs = [];

    public OrderingProgramme(NoCycleRule rule)
    {
        Rule = rule;
        AddPickRows();
        Dictionary<Claim, List<int>> optionsByClaim = OptionsByClaim();
        Claim[] required = [.. RequiredClaims()];
        ulong[] linked = LinksOnCycles([.. optionsByClaim.Keys, .. required]);
        if (rule.IsTransitive)
        {
            AddChords(linked);
        }

        AddPairVariables(linked);
        AddClaimRows(optionsByClaim);
        AddRequiredRows(required);
        if (rule.IsTransitive)
        {
            AddTriangleRows();
        }
    }

    public NoCycleRule Rule { get; }

    public int VariableCount => Rule.Layout.OptionCount + _pairs.Count;

    /// <summary>Per variable, the members of its pair, or those that its option speaks of.</summary>
    public ulong[] MembersOf =>
        field ??= [
            .. Rule
                .Layout.Options.Select(at => Rule.Reveals(at.Situation, at.Option))
                .Select(sets => sets.Above | sets.Beneath),
            .. _pairs.OrderBy(pair => pair.Value).Select(pair => BitSet.Of(pair.Key.Item1) | BitSet.Of(pair.Key.Item2)),
        ];

    public List<Row> Rows { get; } = [];

    /// <summary>(19): each situation picks one option.</summary>
    private void AddPickRows()
    {
        OptionLayout layout = Rule.Layout;
        for (int t = 0; t < layout.SituationCount; t++)
        {
            IEnumerable<int> options = Enumerable.Range(layout.Start(t), layout.Size(t));
            Rows.Add(new Row([.. options.Select(option => (option, 1))], 1, 1));
        }
    }

    private Dictionary<Claim, List<int>> OptionsByClaim()
    {
        OptionLayout layout = Rule.Layout;
        var optionsByClaim = new Dictionary<Claim, List<int>>();
        for (int t = 0; t < layout.SituationCount; t++)
        {
            for (int option = layout.Start(t); option < layout.End(t); option++)
            {
                (ulong above, ulong beneath) = Rule.Reveals(t, option);
                foreach (int a in above.Members())
                {
                    foreach (int b in beneath.Members())
                    {
                        var claim = new Claim(t, a, b);
                        optionsByClaim.TryAdd(claim, []);
                        optionsByClaim[claim].Add(option);
                    }
                }
            }
        }

        return optionsByClaim;
    }

    /// <summary>For each member, the others with which it shares a claim that can be on a cycle.</summary>
    private ulong[] LinksOnCycles(IReadOnlyCollection<Claim> claims)
    {
        var reach = new ulong[Rule.MemberCount];
        foreach (Claim claim in claims)
        {
            reach[claim.Above] |= BitSet.Of(claim.Beneath);
        }

        if (Rule.IsTransitive)
        {
            BitSet.CloseTransitively(reach);
        }

        var linked = new ulong[reach.Length];
        foreach (Claim claim in claims.Where(claim => reach[claim.Beneath].Has(claim.Above)))
        {
            linked[claim.Above] |= BitSet.Of(claim.Beneath);
            linked[claim.Beneath] |= BitSet.Of(claim.Above);
        }

        return linked;
    }

    /// <summary>
    /// Takes away the member with the fewest neighbours left, again and again, and links those neighbours.
    /// </summary>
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

    /// <summary>Gives each linked pair the next variable, which says that its earlier member is ranked above.</summary>
    private void AddPairVariables(ulong[] linked)
    {
        for (int later = 0; later < linked.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                if (linked[later].Has(earlier))
                {
                    _pairs[(earlier, later)] = VariableCount;
                }
            }
        }
    }

    /// <summary>(20): options that put a above b need the pair to say so.</summary>
    private void AddClaimRows(Dictionary<Claim, List<int>> optionsByClaim)
    {
        foreach (((_, int a, int b), List<int> options) in optionsByClaim)
        {
            if (_pairs.TryGetValue((Math.Min(a, b), Math.Max(a, b)), out int pair))
            {
                // The picks are at most the pair's variable when a is its earlier member, and else at most one less it.
                (int coefficient, int most) = a < b ? (-1, 0) : (1, 1);
                IEnumerable<(int, int)> picks = options.Select(option => (option, 1));
                Rows.Add(new Row([.. picks, (pair, coefficient)], -1, most));
            }
        }
    }

    /// <summary>The preferences that hold whatever is picked, as claims of no situation.</summary>
    private IEnumerable<Claim> RequiredClaims() =>
        Rule.RequiredAbove.SelectMany((above, b) => above.ToIndices().Select(a => new Claim(-1, a, b)));

    private void AddRequiredRows(Claim[] required)
    {
        foreach ((_, int a, int b) in required)
        {
            if (_pairs.TryGetValue((Math.Min(a, b), Math.Max(a, b)), out int pair))
            {
                int value = a < b ? 1 : 0;
                Rows.Add(new Row([(pair, 1)], value, value));
            }
        }
    }

    /// <summary>(21): no cycle of three, in either direction.</summary>
    private void AddTriangleRows()
    {
        foreach (((int a, int b), int first) in _pairs)
        {
            for (int c = b + 1; c < Rule.MemberCount; c++)
            {
                if (_pairs.TryGetValue((b, c), out int second) && _pairs.TryGetValue((a, c), out int third))
                {
                    Rows.Add(new Row([(first, 1), (second, 1), (third, -1)], 0, 1));
                }
            }
        }
    }

    /// <summary>A constraint: the sum of the terms lies from the least to the most.</summary>
    public sealed record Row((int Variable, int Coefficient)[] Terms, int Least, int Most);

    /// <summary>That the pick in a situation puts one member above another.</summary>
    private readonly record struct Claim(int Situation, int Above, int Beneath);
}
