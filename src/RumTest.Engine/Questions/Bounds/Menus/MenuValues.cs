namespace RumTest.Questions;

/// <summary>The valued types of a question on menus, for its confidence intervals.</summary>
internal sealed class MenuValues
{
    /// <summary>Up to so many types are listed for an exact mean.</summary>
    private const int MostListed = 20_000;

    private const int SampledTypes = 1000;

    private readonly AskedMenus _asked;
    private readonly int _seed;

    /// <summary>Null when the types are sampled.</summary>
    private readonly int[][]? _listed;

    /// <summary>The kinds that some type is of.</summary>
    private readonly int[] _possible;

    public MenuValues(AskedMenus asked, BootstrapOptions options, RunContext context)
    {
        (_asked, _seed) = (asked, options.Seed);
        int most = options.Tightening switch
        {
            Tightening.Sampled => 0,
            Tightening.Exact => Limits.ListedTypes,
            _ => MostListed,
        };
        int[][] listed = [.. asked.Types.Capabilities.List(context).Take(most + 1)];
        _listed = listed.Length <= most ? listed : null;
        if (_listed is null && options.Tightening == Tightening.Exact)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "CountTooLarge",
                $"There are more than {most:N0} types to list. Use -Tightening Sampled or Auto."
            );
        }

        IPricer pricer = asked.Pricing.CreatePricer();
        var none = new double[asked.Observed.OptionCount];
        _possible =
        [
            .. Enumerable
                .Range(0, asked.KindCount)
                .Where(kind => asked.KindOf(asked.Best(pricer, none, GainsOf([kind]), context.Cancellation)) == kind),
        ];
    }

    /// <param name="least">Per kind, its least value from 0 to 1.</param>
    public ValuedTypes Of(double[] least, double[] greatest, RunContext context)
    {
        double low = _possible.Min(kind => least[kind]);
        double high = _possible.Max(kind => greatest[kind]);
        int[][] all = TypesOf(_possible, context);
        double mean = all.Select(_asked.KindOf).Average(kind => (least[kind] + greatest[kind]) / 2);
        ValuedMean[] means =
        [
            MeanOf(TypesOf(Array.FindAll(_possible, kind => least[kind] == low), context), low),
            MeanOf(all, Math.Clamp(mean, low, high)),
            MeanOf(TypesOf(Array.FindAll(_possible, kind => greatest[kind] == high), context), high),
        ];
        double[] values = [.. _possible.SelectMany(kind => new[] { least[kind], greatest[kind] }).Distinct()];
        return new ValuedTypes(values, means, () => new Pricer(_asked, least, greatest));
    }

    private ValuedMean MeanOf(int[][] types, double value)
    {
        var shares = new double[_asked.Observed.OptionCount];
        Array.ForEach(types, type => Vectors.AddAt(shares, _asked.ObservedPicks(type), 1.0 / types.Length));
        return new(new MeanType(shares, _listed is null ? Tightening.Sampled : Tightening.Exact), value);
    }

    /// <summary>Gains that outweigh any scores from 0 to 1, and the bonus of one option.</summary>
    private double[] GainsOf(int[] kinds) =>
        [
            .. Enumerable
                .Range(0, _asked.KindCount)
                .Select(kind => kinds.Contains(kind) ? 4.0 * (_asked.Observed.SituationCount + 1) : 0),
        ];

    /// <summary>
    /// All types of these kinds; or the best at random scores, and one through each option that those leave unused.
    /// </summary>
    private int[][] TypesOf(int[] kinds, RunContext context)
    {
        if (_listed is not null)
        {
            return Array.FindAll(_listed, type => kinds.Contains(_asked.KindOf(type)));
        }

        IPricer pricer = _asked.Pricing.CreatePricer();
        double[] gains = GainsOf(kinds);
        int options = _asked.Observed.OptionCount;
        int[][] sampled = [.. Enumerable.Range(0, SampledTypes).Select(index => BestAt(index, favoured: null))];
        IEnumerable<int> unused = Enumerable.Range(0, options).Except(sampled.SelectMany(_asked.ObservedPicks));
        return [.. sampled, .. unused.Select(option => BestAt(SampledTypes + option, option))];

        int[] BestAt(int index, int? favoured)
        {
            context.ThrowIfCancelled();
            var random = new RandomStream(_seed, "tightening", index);
            double[] scores =
            [
                .. Enumerable
                    .Range(0, options)
                    .Select(option => option == favoured ? _asked.Observed.SituationCount + 1 : random.NextDouble()),
            ];
            return _asked.Best(pricer, scores, gains, context.Cancellation);
        }
    }

    private sealed class Pricer(AskedMenus asked, double[] least, double[] greatest) : IValuedPricer
    {
        private readonly IPricer _pricer = asked.Pricing.CreatePricer();

        public bool IsCheap => _pricer.IsCheap;

        public void Reset() => _pricer.Reset();

        public double Price(ReadOnlySpan<double> scores, double multiplier, Span<int> type, CancellationToken cancellation)
        {
            double[] values = multiplier > 0 ? greatest : least;
            int[] allPicks = asked.Best(
                _pricer,
                scores,
                Array.ConvertAll(values, value => multiplier * value),
                cancellation
            );
            asked.ObservedPicks(allPicks).CopyTo(type);
            return values[asked.KindOf(allPicks)];
        }
    }
}
