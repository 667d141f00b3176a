using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.TypeSets;

/// <summary>
/// Exact pricing on menus whose order graph is too large to store: the shortest path by <see cref="MenuLosses"/>, one
/// layer of states at a time. A narrow search and best insertion go first. Wider searches drop what cannot beat them,
/// going by the loss so far and a floor on the rest.
/// </summary>
/// <param name="fallback">The pricer for scores that leave too many states.</param>
internal sealed class MenuOrderSearch(MenuDomain menus, NoCycleRule rule, RankingValues values, Lazy<IPricer> fallback)
    : IPricer
{
    /// <summary>A type this near the ceiling is the best, within half the master's tolerance.</summary>
    private const double MostGap = 5 * MenuLosses.Hidden;

    private readonly ulong _all = BitSet.All(menus.Members.Count);

    /// <summary>Those that are required above another.</summary>
    private readonly ulong _neverLast = rule.RequiredAbove.Aggregate((some, others) => some | others);

    private readonly MenuLosses _losses = new(menus);
    private readonly InsertionPricer _heuristic = new(values, exact: null);
    private readonly int[] _candidate = new int[menus.Menus.Length];
    private OrderingProgramme? _programme;
    private LinearCeiling? _lastCeiling;

    public int NarrowLayer { get; init; } = 32;

    /// <summary>The widths of layer to try in turn, and whether the ceiling is first solved for these scores.</summary>
    public (int Width, bool SolvesAfresh)[] Attempts { get; init; } =
    [(500, false), (5_000, false), (5_000, true), (50_000, false), (3_000_000, false)];

    public bool NeedsCleanScores => true;

    public void Reset()
    {
        _heuristic.Reset();
        _lastCeiling = null;
    }

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        _losses.Take(scores);
        menus.PickBy(Search(NarrowLayer, double.PositiveInfinity, cancellation, out bool wasCut), type);
        double score = Vectors.SumAt(scores, type);
        if (wasCut && score <= enough && _heuristic.Price(scores, enough, _candidate, cancellation).Score > score)
        {
            _candidate.CopyTo(type);
            score = Vectors.SumAt(scores, type);
        }

        for (int attempt = 0; attempt < Attempts.Length && wasCut && score <= enough; attempt++)
        {
            (int width, bool solvesAfresh) = Attempts[attempt];
            if (solvesAfresh && OrTools.IsAvailable)
            {
                _lastCeiling = new LinearCeiling(_programme ??= new(rule), scores, cancellation);
            }

            if (_lastCeiling is not null)
            {
                _losses.TakeFloor(scores, _lastCeiling);
            }

            double ceiling = _losses.Top - _losses.Floor;
            if (ceiling <= score + MostGap)
            {
                return new Priced(score, Math.Max(score, ceiling));
            }

            if (Search(width, _losses.Top - score, cancellation, out wasCut) is { } better)
            {
                menus.PickBy(better, type);
                score = Vectors.SumAt(scores, type);
            }
        }

        return wasCut && score <= enough
            ? fallback.Value.Price(scores, enough, type, cancellation)
            : new Priced(score, wasCut ? double.PositiveInfinity : score + MenuLosses.Hidden);
    }

    /// <summary>
    /// The best ranking that loses less than the limit, if any. A search that was cut may have missed it.
    /// </summary>
    private int[]? Search(int width, double limit, CancellationToken cancellation, out bool wasCut)
    {
        wasCut = false;
        var layers = new State[menus.Members.Count + 1][];
        layers[0] = [new State(0, _losses.Floor, 0, 0)];
        var next = new Dictionary<long, State>(WordComparer.Instance);
        for (int place = 1; place < layers.Length; place++)
        {
            next.Clear();
            for (int from = 0; from < layers[place - 1].Length; from++)
            {
                cancellation.ThrowIfCancellationRequested();
                Expand(layers[place - 1][from], from, limit, next);
            }

            wasCut |= next.Count > width;
            if (next.Count == 0)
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
            bool mayBeNext = rule.RequiredAbove[alternative].Within(state.Ranked);
            if (!mayBeNext || (!_neverLast.Has(alternative) && _losses.IsBetterLast(alternative, state.Ranked)))
            {
                continue;
            }

            double lost = _losses.Of(alternative, state.Ranked);
            losses[alternative] = state.Loss + lost - _losses.FloorOf(alternative, state.Ranked);
            ulong ifWithinLimit = losses[alternative] < limit ? BitSet.Of(alternative) : 0;
            if (lost == 0)
            {
                worthRanking = ifWithinLimit;
                break;
            }

            worthRanking |= ifWithinLimit;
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

    /// <param name="Loss">What is lost so far, and the floor of the rest.</param>
    /// <param name="From">Its place in the layer before.</param>
    private readonly record struct State(ulong Ranked, double Loss, int From, int Last);
}
