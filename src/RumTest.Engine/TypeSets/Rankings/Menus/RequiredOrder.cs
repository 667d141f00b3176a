namespace RumTest.TypeSets;

/// <summary>Preferences that every ranking of the alternatives must keep: a partial order.</summary>
internal sealed class RequiredOrder
{
    /// <summary>The part of a stored model that holds the chains.</summary>
    public const string StoredPart = "prefer";

    /// <param name="chains">Such as "a>b" and "a>c>e".</param>
    public RequiredOrder(IReadOnlyList<string> chains, IReadOnlyList<string> alternatives)
    {
        Above = new ulong[alternatives.Count];
        foreach (string text in chains)
        {
            int[] chain = MemberChain.Parse(text, alternatives, problem => Invalid(text, problem));
            if (chain.Length < 2)
            {
                throw Invalid(text, "compares nothing. Write the better alternative first, as in 'a>b'.");
            }

            foreach ((int better, int worse) in chain.Zip(chain.Skip(1)))
            {
                Above[worse] |= BitSet.Of(better);
                Pairs.Add(BitSet.Of(better) | BitSet.Of(worse));
            }

            Chains.Add(string.Join('>', chain.Select(member => alternatives[member])));
        }

        BitSet.CloseTransitively(Above);
        string[] onCycles = [.. alternatives.Where((_, member) => Above[member].Has(member))];
        if (onCycles.Length > 0)
        {
            throw TypeRequest.InvalidPrefer(
                $"-Prefer has a cycle through {Wording.List(onCycles)}, which no ranking can keep. "
                    + "Leave out one of its preferences."
            );
        }
    }

    /// <summary>Per alternative, all that must be ranked above it, directly or not.</summary>
    public ulong[] Above { get; }

    /// <summary>The chains, without spaces around the signs.</summary>
    public List<string> Chains { get; } = [];

    /// <summary>The sets of two alternatives that are compared directly.</summary>
    public HashSet<ulong> Pairs { get; } = [];

    /// <summary>The same label, of the types that also keep this order.</summary>
    public TypeSetLabel Restrict(TypeSetLabel label)
    {
        string chains = string.Join(", ", Chains);
        return Chains.Count == 0
            ? label
            : label with
            {
                Text = label.Text is null ? $"prefer {chains}" : $"{label.Text}, prefer {chains}",
                Hypothesis = $"{label.Hypothesis} with {chains}",
                Prefer = chains,
                Clauses = [.. label.Clauses, new("every type must have the preferences {0}", chains) { Scope = "Types" }],
                Cautions = [TypeSetLabel.OnFewerTypes, .. label.Cautions],
            };
    }

    /// <summary>The alternatives that may be ranked next.</summary>
    public ulong Next(ulong ranked)
    {
        ulong next = 0;
        foreach (int member in (BitSet.All(Above.Length) & ~ranked).Members())
        {
            next |= Above[member].Within(ranked) ? BitSet.Of(member) : 0;
        }

        return next;
    }

    /// <summary>A random ranking that keeps the order, and ranks these before all others.</summary>
    /// <param name="first">A set that holds all that must be above its members.</param>
    public int[] RandomRanking(ulong first, ref RandomStream random)
    {
        var ranking = new int[Above.Length];
        ulong ranked = 0;
        foreach (ref int member in ranking.AsSpan())
        {
            ulong next = first.Within(ranked) ? Next(ranked) : Next(ranked) & first;
            member = next.ToIndices()[random.Next(next.Size())];
            ranked |= BitSet.Of(member);
        }

        return ranking;
    }

    private static RumTestException Invalid(string text, string problem) =>
        TypeRequest.InvalidPrefer($"-Prefer {Wording.Quote(text)} {problem}");
}
