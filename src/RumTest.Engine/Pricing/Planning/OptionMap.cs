namespace RumTest.Pricing;

/// <summary>Makes the picks in some outer situations follow from those in inner ones, each from one.</summary>
internal sealed class OptionMap
{
    private readonly OptionLayout _inner;
    private readonly int[] _innerOf;

    /// <summary>Per outer situation, the outer option of each option of its inner one.</summary>
    private readonly int[][] _outer;

    /// <param name="innerOf">Per outer situation, the inner one that decides it.</param>
    /// <param name="optionOf">Takes an outer situation and an inner option. Null when both have the same options.</param>
    public OptionMap(OptionLayout inner, OptionLayout outer, int[] innerOf, Func<int, int, int>? optionOf = null)
    {
        (_inner, Outer, _innerOf) = (inner, outer, innerOf);
        optionOf ??= (t, option) => outer.Start(t) + option - inner.Start(innerOf[t]);
        _outer =
        [
            .. outer.Situations.Select(t => inner.OptionsOf(innerOf[t]).Select(option => optionOf(t, option)).ToArray()),
        ];
    }

    public OptionLayout Outer { get; }

    /// <summary>The inner options that give an outer one, each with its situation.</summary>
    public IEnumerable<(int Situation, int Option)> SourcesOf(int situation, int option) =>
        _inner
            .OptionsOf(_innerOf[situation])
            .Where((_, place) => _outer[situation][place] == option)
            .Select(source => (_innerOf[situation], source));

    /// <summary>Gives each inner option what it earns outside.</summary>
    public void PullScores(ReadOnlySpan<double> scores, Span<double> innerScores)
    {
        innerScores.Clear();
        for (int t = 0; t < _outer.Length; t++)
        {
            Span<double> own = innerScores[_inner.Range(_innerOf[t])];
            for (int place = 0; place < own.Length; place++)
            {
                own[place] += scores[_outer[t][place]];
            }
        }
    }

    public void PushPicks(ReadOnlySpan<int> innerType, Span<int> type)
    {
        for (int t = 0; t < _outer.Length; t++)
        {
            type[t] = _outer[t][innerType[_innerOf[t]] - _inner.Start(_innerOf[t])];
        }
    }

    public int[] PushPicks(int[] innerType)
    {
        var type = new int[_outer.Length];
        PushPicks(innerType, type);
        return type;
    }

    public double[] PushShares(double[] innerShares)
    {
        var shares = new double[Outer.OptionCount];
        foreach ((int source, int option) in Links())
        {
            shares[option] += innerShares[source];
        }

        return shares;
    }

    /// <summary>The same paths, which earn the outer options. Every inner option must give one.</summary>
    public OrderGraph Push(OrderGraph graph)
    {
        List<OrderGraph.SlotPair> slots = [];
        int[] slotOf = [.. Enumerable.Repeat(-1, graph.SlotCount)];
        foreach ((int source, int option) in Links())
        {
            slotOf[source] = slotOf[source] < 0 ? option : Add(slotOf[source], option);
        }

        int sums = slots.Count;
        for (int k = 0; k < graph.Slots.Length; k++)
        {
            slotOf[_inner.OptionCount + k] = Add(slotOf[graph.Slots[k].Left], slotOf[graph.Slots[k].Right]);
        }

        return graph with
        {
            Layout = Outer,
            Slots = [.. slots],
            SumCount = sums + graph.SumCount,
            Arcs = Array.ConvertAll(graph.Arcs, arc => arc with { Slot = slotOf[arc.Slot] }),
            SituationOfOption = [.. Outer.Options.Select(at => at.Situation)],
        };

        int Add(int left, int right)
        {
            slots.Add(new(left, right));
            return Outer.OptionCount + slots.Count - 1;
        }
    }

    public IPricer Push(IPricer inner) => new MappedPricer(this, inner);

    private IEnumerable<(int Inner, int Outer)> Links() =>
        Outer.Situations.SelectMany(t => _inner.OptionsOf(_innerOf[t]).Zip(_outer[t]));

    private sealed class MappedPricer(OptionMap map, IPricer inner) : IPricer
    {
        private readonly double[] _scores = new double[map._inner.OptionCount];
        private readonly int[] _type = new int[map._inner.SituationCount];

        public bool IsCheap => inner.IsCheap;

        public bool NeedsCleanScores => inner.NeedsCleanScores;

        public void Reset() => inner.Reset();

        public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
        {
            map.PullScores(scores, _scores);
            Priced priced = inner.Price(_scores, enough, _type, cancellation);
            map.PushPicks(_type, type);
            return priced;
        }
    }
}
