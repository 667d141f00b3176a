using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.TypeSets;

/// <summary>
/// Exact pricing on an order graph that is too large to store: the longest path, found one layer of states at a time,
/// as in exact Bayesian-network learning (Malone, Yuan and Hansen 2011). Of the earlier layers it keeps only the way
/// back. A patch is dropped when one with a smaller below-set scores as well, and a budget whose best patch is open is
/// ranked at once, since waiting can help neither it nor any other.
/// </summary>
/// <param name="fallback">The pricer for scores that leave more states in a layer than the limit.</param>
internal sealed class BudgetOrderSearch(
    BelowSets sets,
    Lazy<IPricer> fallback,
    int widestLayer = BudgetOrderSearch.DefaultWidestLayer
) : IPricer
{
    /// <summary>Two layers of this width, with the ways back through the others, take about 800 MB.</summary>
    private const int DefaultWidestLayer = 6_000_000;

    private const int NarrowLayer = 128;

    /// <summary>
    /// The most that taking nearly equal scores as equal may hide, over all budgets: a tenth of the master's tolerance.
    /// </summary>
    private const double Hidden = 1e-12;

    private readonly BudgetRankingValues _values = new(sets, slack: Hidden / sets.BudgetCount);

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        _values.Prepare(scores, Team.Alone);
        bool isGuess = enough == IPricer.AnyScore;
        if (BestRanking(isGuess, cancellation) is not { } ranking)
        {
            return fallback.Value.Price(scores, enough, type, cancellation);
        }

        _values.TryPick(ranking, scores, type);
        double score = Vectors.SumAt(scores, type);
        return new Priced(score, isGuess ? double.PositiveInfinity : score + Hidden);
    }

    /// <summary>Null when a layer is past the limit.</summary>
    private int[]? BestRanking(bool isGuess, CancellationToken cancellation)
    {
        var waysBack = new Step[sets.BudgetCount][];
        State[] layer = [new State(Ranked: 0, Loss: 0)];
        Dictionary<SetKey, Arrival> next = [];
        for (int place = 0; place < waysBack.Length; place++)
        {
            next.Clear();
            for (int from = 0; from < layer.Length; from++)
            {
                cancellation.ThrowIfCancellationRequested();
                Expand(layer[from], from, next);
                if (next.Count > widestLayer)
                {
                    return null;
                }
            }

            IEnumerable<KeyValuePair<SetKey, Arrival>> kept = isGuess
                ? next.OrderBy(entry => entry.Value.Loss).Take(NarrowLayer).ToArray()
                : next;
            layer = [.. kept.Select(entry => new State(entry.Key.Set, entry.Value.Loss))];
            waysBack[place] = [.. kept.Select(entry => entry.Value.Step)];
        }

        var ranking = new int[waysBack.Length];
        for (int place = ranking.Length - 1, state = 0; place >= 0; place--)
        {
            ranking[place] = waysBack[place][state].Budget;
            state = waysBack[place][state].From;
        }

        return ranking;
    }

    /// <summary>Offers the next layer each state that ranks one more budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    [SkipLocalsInit]
    private void Expand(State state, int from, Dictionary<SetKey, Arrival> next)
    {
        ulong rest = sets.AllBudgets & ~state.Ranked;
        Span<double> losses = stackalloc double[Limits.PeriodsInWindow];
        ulong worthRanking = 0;
        foreach (int budget in rest.Members())
        {
            bool mayBeOpen = sets.MayBeOpen(budget, state.Ranked);
            losses[budget] = mayBeOpen ? _values.Loss(budget, rest) : double.PositiveInfinity;
            if (losses[budget] == 0)
            {
                worthRanking = BitSet.Of(budget);
                break;
            }

            worthRanking |= double.IsFinite(losses[budget]) ? BitSet.Of(budget) : 0;
        }

        foreach (int budget in worthRanking.Members())
        {
            double loss = state.Loss + losses[budget];
            var key = new SetKey(state.Ranked | BitSet.Of(budget));
            ref Arrival best = ref CollectionsMarshal.GetValueRefOrAddDefault(next, key, out bool known);
            if (!known || loss < best.Loss)
            {
                best = new Arrival(loss, new Step(from, budget));
            }
        }
    }

    /// <param name="Loss">How far the budgets ranked so far fall short of their best patches.</param>
    private readonly record struct State(ulong Ranked, double Loss);

    private readonly record struct Arrival(double Loss, Step Step);

    /// <summary>A state's place in the layer before, and the budget that was ranked next, packed in one word.</summary>
    private readonly struct Step(int from, int budget)
    {
        private readonly int _packed = (from * Limits.PeriodsInWindow) + budget;

        public int From => _packed / Limits.PeriodsInWindow;

        public int Budget => _packed % Limits.PeriodsInWindow;
    }

    /// <summary>A key whose hash is computed in line.</summary>
    private readonly record struct SetKey(ulong Set)
    {
        public override int GetHashCode() => WordComparer.Hash((long)Set);
    }
}
