using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.TypeSets;

/// <summary>
/// Exact pricing on menus whose order graph is too large to store: the shortest path by what each pick loses against the
/// best of its menu, one layer of states at a time. Near the optimum few menus have anything to lose, and only their
/// alternatives need an order. A narrow search and best insertion go first, and the full search drops what cannot beat
/// them.
/// </summary>
/// <param name="fallback">The pricer for scores that leave too many states.</param>
internal sealed class MenuOrderSearch(MenuDomain menus, NoCycleRule rule, RankingValues values, Lazy<IPricer> fallback)
    : IPricer
{
    private const int NarrowLayer = 32;
    private const int WidestLayer = 30_000;

    /// <summary>
    /// The most that taking nearly equal scores as equal may hide, over all menus: a tenth of the master's tolerance.
    /// </summary>
    private const double Hidden = 1e-12;

    /// <summary>A type this near the ceiling is the best, within half the master's tolerance.</summary>
    private const double MostGap = 5 * Hidden;

    private readonly ulong _all = BitSet.All(menus.Members.Count);

    /// <summary>Per alternative, its loss in each menu where the pick matters.</summary>
    private readonly List<(ulong Menu, double Loss)>[] _losses =
    [
        .. menus.Members.Select(_ => new List<(ulong, double)>()),
    ];

    private readonly InsertionPricer _heuristic = new(values, exact: null);
    private readonly int[] _candidate = new int[menus.Menus.Length];

    /// <summary>The sum of the best score of each menu.</summary>
    private double _top;

    private OrderingProgramme? _programme;

    public bool NeedsCleanScores => true;

    public void Reset() => _heuristic.Reset();

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        FindLosses(scores);
        menus.PickBy(Search(NarrowLayer, double.PositiveInfinity, cancellation, out bool wasCut), type);
        double score = Vectors.SumAt(scores, type);
        if (wasCut && score <= enough && _heuristic.Price(scores, enough, _candidate, cancellation).Score > score)
        {
            _candidate.CopyTo(type);
            score = Vectors.SumAt(scores, type);
        }

        if (wasCut && score > enough)
        {
            return new Priced(score, double.PositiveInfinity);
        }

        if (wasCut && Search(WidestLayer, _top - score, cancellation, out wasCut) is { } better)
        {
            menus.PickBy(better, type);
            score = Vectors.SumAt(scores, type);
        }

        double ceiling = wasCut ? CeilingOf(scores, cancellation) : score + Hidden;
        return ceiling <= score + MostGap
            ? new Priced(score, Math.Max(score, ceiling))
            : fallback.Value.Price(scores, enough, type, cancellation);
    }

    private double CeilingOf(ReadOnlySpan<double> scores, CancellationToken cancellation) =>
        OrTools.IsAvailable ? LinearCeiling.Of(_programme ??= new(rule), scores, cancellation) : double.PositiveInfinity;

    private void FindLosses(ReadOnlySpan<double> scores)
    {
        Array.ForEach(_losses, own => own.Clear());
        _top = 0;
        double noise = Hidden / menus.Menus.Length;
        for (int t = 0; t < menus.Menus.Length; t++)
        {
            double[] own = scores[menus.Layout.Range(t)].ToArray();
            double best = own.Max();
            _top += best;
            foreach (int alternative in best - own.Min() > noise ? menus.Menus[t].Members() : default)
            {
                double loss = best - own[menus.Menus[t].PlaceOf(alternative)];
                _losses[alternative].Add((menus.Menus[t], loss > noise ? loss : 0));
            }
        }
    }

    /// <summary>
    /// The best ranking that loses less than the limit. Null when there is none, or the wide search is cut.
    /// </summary>
    private int[]? Search(int width, double limit, CancellationToken cancellation, out bool wasCut)
    {
        wasCut = false;
        var layers = new State[menus.Members.Count + 1][];
        layers[0] = [default];
        var next = new Dictionary<long, State>(WordComparer.Instance);
        for (int place = 1; place < layers.Length; place++)
        {
            cancellation.ThrowIfCancellationRequested();
            next.Clear();
            for (int from = 0; from < layers[place - 1].Length; from++)
            {
                Expand(layers[place - 1][from], from, limit, next);
            }

            wasCut |= next.Count > width;
            if (next.Count == 0 || (wasCut && width == WidestLayer))
            {
                return null;
            }

            layers[place] =
                next.Count > width ? [.. next.Values.OrderBy(state => state.Loss).Take(width)] : [.. next.Values];
        }

        var ranking = new int[menus.Members.Count];
        for (int place = ranking.Length, at = 0; place > 0; at = layers[place--][at].From)
        {
            ranking[place - 1] = layers[place][at].Last;
        }

        return ranking;
    }

    /// <summary>An alternative that loses nothing is ranked at once: it only decides menus in the best way.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Expand(State state, int from, double limit, Dictionary<long, State> next)
    {
        Span<double> losses = stackalloc double[Limits.Alternatives];
        ulong worthRanking = 0;
        foreach (int alternative in (_all & ~state.Ranked).Members())
        {
            if (!rule.RequiredAbove[alternative].Within(state.Ranked))
            {
                continue;
            }

            double lost = 0;
            foreach ((ulong menu, double loss) in CollectionsMarshal.AsSpan(_losses[alternative]))
            {
                lost += (menu & state.Ranked) == 0 ? loss : 0;
            }

            losses[alternative] = state.Loss + lost;
            if (lost == 0)
            {
                worthRanking = BitSet.Of(alternative);
                break;
            }

            worthRanking |= losses[alternative] < limit ? BitSet.Of(alternative) : 0;
        }

        foreach (int alternative in worthRanking.Members())
        {
            ulong ranked = state.Ranked | BitSet.Of(alternative);
            ref State best = ref CollectionsMarshal.GetValueRefOrAddDefault(next, (long)ranked, out bool known);
            if (!known || losses[alternative] < best.Loss)
            {
                best = new State(ranked, losses[alternative], from, alternative);
            }
        }
    }

    /// <param name="From">Its place in the layer before.</param>
    private readonly record struct State(ulong Ranked, double Loss, int From, int Last);
}
