namespace RumTest.Projection;

/// <summary>
/// Finds the types that enter the master in one step. Those that enter together share a pass over the factor, but many
/// get in each other's way, so their number grows with the factor.
/// </summary>
/// <param name="proposer">Null when all types are to come from the pricer.</param>
/// <param name="polish">
/// Takes the rounding error out of the scores, which would hide from a search that most are equal.
/// </param>
internal sealed class EnteringTypes(Metric metric, IPricer pricer, Proposer? proposer, Action polish)
{
    /// <summary>With more types in use a step of the master costs so much that it pays to search for many.</summary>
    public const int ManyActive = 2000;

    /// <summary>
    /// Local search can keep finding ever smaller gains in one family of rankings while another offers large ones. So
    /// once its gains have fallen by this factor, the pricer has a look.
    /// </summary>
    private const double TrappedRatio = 50;

    private const int StepsBetweenChecks = 50;

    private const int MostPriced = 6;

    /// <summary>A cheap pricer is called once more for each so many types in use.</summary>
    private const int ActivePerPriced = 50;

    /// <summary>The proposer is asked for this many types, and as many more for each hundred in use.</summary>
    private const int ProposedGroup = 6;

    private const int ActivePerGroup = 100;

    private readonly int _length = metric.Layout.SituationCount;
    private readonly int[] _types = new int[CholeskyFactor.MaxIncoming * metric.Layout.SituationCount];
    private readonly double[] _spentScores = new double[metric.Layout.OptionCount];
    private int _proposed;

    /// <summary>The greatest gain since the pricer was last called, its own included.</summary>
    private double _checkedGain;

    private int _stepsUnchecked;

    /// <summary>The type of the last <see cref="FindFirst"/>.</summary>
    public Span<int> First => TypeAt(0);

    /// <summary>Forgets what earlier projections taught it, so that the next do not depend on the thread.</summary>
    public void Reset()
    {
        pricer.Reset();
        proposer?.Reset();
        _checkedGain = 0;
        _stepsUnchecked = 0;
    }

    /// <summary>A type that gains more than is wanted, or else the best there is.</summary>
    /// <param name="tolerance">The least gain that improves the fit.</param>
    public Priced FindFirst(
        ReadOnlySpan<double> scores,
        double tolerance,
        double wantedGain,
        ActiveSet active,
        CancellationToken cancellation
    )
    {
        _proposed = ProposerFor(active)?.Propose(scores, tolerance, Room(active), hasFirst: false, active.Team) ?? 0;
        double gain = _proposed > 0 ? Vectors.SumAt(scores, First) : 0;
        _stepsUnchecked++;
        bool mayBeTrapped = gain * TrappedRatio < _checkedGain && _stepsUnchecked > StepsBetweenChecks;
        if (gain > wantedGain && !mayBeTrapped)
        {
            _checkedGain = Math.Max(_checkedGain, gain);
            return new Priced(gain, double.PositiveInfinity);
        }

        if (_proposed == 0 && proposer is not null && pricer.NeedsCleanScores)
        {
            polish();
        }

        Priced priced = pricer.Price(scores, wantedGain, First, cancellation);
        _checkedGain = priced.Score;
        _stepsUnchecked = 0;

        // The others are then searched for afresh, around the pricer's type.
        _proposed = mayBeTrapped ? 0 : _proposed;
        return priced;
    }

    /// <summary>The first type, which must improve the fit, and others unlike it.</summary>
    public ReadOnlySpan<int> FindAll(
        ReadOnlySpan<double> scores,
        double tolerance,
        ActiveSet active,
        CancellationToken cancellation
    )
    {
        int count = _proposed;
        if (count == 0)
        {
            int wanted = pricer.IsCheap ? Math.Min(MostPriced, 1 + (active.Count / ActivePerPriced)) : 1;
            count =
                ProposerFor(active)?.Propose(scores, tolerance, Room(active), hasFirst: true, active.Team)
                ?? PriceMore(scores, tolerance, wanted, cancellation);
        }

        return _types.AsSpan(0, count * _length);
    }

    private Proposer? ProposerFor(ActiveSet active) => !pricer.IsCheap || active.Count > ManyActive ? proposer : null;

    private Span<int> Room(ActiveSet active)
    {
        int groups = 1 + (active.Count / ActivePerGroup);
        return _types.AsSpan(0, Math.Min(CholeskyFactor.MaxIncoming, groups * ProposedGroup) * _length);
    }

    /// <summary>
    /// Takes each found type's gain out of the scores and prices again, which gives improving types unlike each other.
    /// </summary>
    private int PriceMore(ReadOnlySpan<double> scores, double tolerance, int wanted, CancellationToken cancellation)
    {
        scores.CopyTo(_spentScores);
        for (int count = 1; count < wanted; count++)
        {
            metric.TakeOut(TypeAt(count - 1), _spentScores);
            if (pricer.Price(_spentScores, tolerance, TypeAt(count), cancellation).Score <= tolerance)
            {
                return count;
            }
        }

        return wanted;
    }

    private Span<int> TypeAt(int index) => _types.AsSpan(index * _length, _length);
}
