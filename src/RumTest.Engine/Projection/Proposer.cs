namespace RumTest.Projection;

/// <summary>
/// Proposes many improving types at a time, by local search from the rankings that served before, so that a costly
/// exact pricer is needed mostly for the proof. It proves nothing itself. Each thread has its own.
/// </summary>
internal sealed class Proposer
{
    /// <summary>So many rankings are searched side by side, on the same scores.</summary>
    private const int Batch = 8;

    // Of a batch, some are built afresh and some are shaken first, or the kept rankings would all grow alike.
    private const int FreshInBatch = 2;
    private const int ShakenInBatch = 3;

    /// <summary>Only the best of a batch are kept, so that families of rankings with larger gains take over.</summary>
    private const int KeptOfBatch = 4;

    private const int KeptRankings = 256;
    private const int Sweeps = 2;
    private const int SweepsWhenFresh = 4;

    /// <summary>Before it gives up on the first type, it tries this many batches that are all built afresh.</summary>
    private const int StubbornBatches = 4;

    private readonly NoCycleRule _rule;
    private readonly Metric _metric;
    private readonly RankingValues _values;
    private readonly InsertionSearch _search;
    private readonly double[] _spentScores;
    private readonly List<int[]> _kept = [];
    private RandomStream _random;

    public Proposer(NoCycleRule rule, RankingValues values, Metric metric)
    {
        _rule = rule;
        _metric = metric;
        _values = values;
        _search = new InsertionSearch(_values);
        _spentScores = new double[rule.Layout.OptionCount];
    }

    private int Situations => _rule.Layout.SituationCount;

    /// <summary>Forgets its rankings, so that the next results do not depend on what this thread did before.</summary>
    public void Reset()
    {
        _kept.Clear();
        _random = default;
    }

    /// <summary>
    /// Fills the room with types that score above <paramref name="enough"/>, as far as it finds any, and returns how
    /// many are there. Each one's gain is taken out of the scores, so that they are unlike each other.
    /// </summary>
    /// <param name="hasFirst">Whether the room already starts with a type.</param>
    public int Propose(ReadOnlySpan<double> scores, double enough, Span<int> room, bool hasFirst, Team team)
    {
        scores.CopyTo(_spentScores);
        int count = 0;
        if (hasFirst)
        {
            int[] first = room[..Situations].ToArray();
            _metric.TakeOut(first, _spentScores);
            Keep(new PartialType(_rule).RankingOf(first));
            count++;
        }

        int failures = 0;
        while (count * Situations < room.Length && failures <= (count == 0 ? StubbornBatches : 0))
        {
            int[][] rankings = SearchBatch(allFresh: failures > 0 || _kept.Count == 0, team);
            int found = WriteImproving(rankings, enough, room[(count * Situations)..]);
            count += found;
            failures = found > 0 ? 0 : failures + 1;
        }

        return count;
    }

    private static void Shake(Span<int> ranking, ref RandomStream random)
    {
        int one = random.Next(ranking.Length);
        int other = random.Next(ranking.Length);
        random.Shuffle(ranking[Math.Min(one, other)..(Math.Max(one, other) + 1)]);
    }

    /// <summary>Good rankings for the present scores, the best first.</summary>
    private int[][] SearchBatch(bool allFresh, Team team)
    {
        _values.Prepare(_spentScores, team);
        var rankings = new int[Batch][];
        var losses = new double[Batch];
        ulong key = _random.NextBits();
        team.For(Batch, index =>
        {
            var random = new RandomStream(key, index);
            rankings[index] = new int[_rule.MemberCount];
            bool fresh = allFresh || index < FreshInBatch;
            losses[index] = -Search(rankings[index], fresh, shaken: index >= Batch - ShakenInBatch, ref random);
        });
        Array.Sort(losses, rankings);
        return rankings;
    }

    /// <summary>Writes a ranking that no single move improves, or nearly so, and returns its value.</summary>
    private double Search(Span<int> ranking, bool fresh, bool shaken, ref RandomStream random)
    {
        Span<int> turns = stackalloc int[ranking.Length];
        InsertionSearch.Shuffle(turns, ref random);
        if (fresh)
        {
            return _search.Improve(turns, ranking, _search.Build(turns, ranking), SweepsWhenFresh);
        }

        _kept[random.Next(_kept.Count)].CopyTo(ranking);
        if (shaken)
        {
            Shake(ranking, ref random);
        }

        return _search.Improve(turns, ranking, double.NegativeInfinity, Sweeps);
    }

    /// <summary>
    /// Writes each ranking's best type if that still gains enough, while there is room. Returns how many.
    /// </summary>
    private int WriteImproving(int[][] rankings, double enough, Span<int> room)
    {
        int count = 0;
        for (int i = 0; i < rankings.Length && count * Situations < room.Length; i++)
        {
            Span<int> type = room.Slice(count * Situations, Situations);
            if (_values.TryPick(rankings[i], _spentScores, type) && Vectors.SumAt(_spentScores, type) > enough)
            {
                _metric.TakeOut(type, _spentScores);
                if (count < KeptOfBatch)
                {
                    Keep(rankings[i]);
                }

                count++;
            }
        }

        return count;
    }

    private void Keep(int[] ranking)
    {
        if (_kept.Count < KeptRankings)
        {
            _kept.Add(ranking);
        }
        else
        {
            _kept[_random.Next(KeptRankings)] = ranking;
        }
    }
}
