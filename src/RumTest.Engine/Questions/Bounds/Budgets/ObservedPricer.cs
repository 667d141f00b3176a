namespace RumTest.Questions;

/// <summary>Prices the types of all budgets by what they pick on the observed ones, which come first.</summary>
internal sealed class ObservedPricer(IPricer whole, OptionLayout layout) : IPricer
{
    private readonly double[] _scores = new double[layout.OptionCount];
    private readonly int[] _type = new int[layout.SituationCount];

    public bool IsCheap => whole.IsCheap;

    /// <summary>The scores of the last budget's patches, which are zero until they are set.</summary>
    public Span<double> LastScores => _scores.AsSpan(layout.Range(layout.SituationCount - 1));

    /// <summary>Which of the last budget's patches the last type picks.</summary>
    public int LastPick => _type[^1] - layout.Start(layout.SituationCount - 1);

    /// <summary>The picks of the last type on all budgets.</summary>
    public int[] AllPicks => [.. _type];

    public void Reset() => whole.Reset();

    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        scores.CopyTo(_scores);
        Priced priced = whole.Price(_scores, enough, _type, cancellation);
        _type.AsSpan(0, type.Length).CopyTo(type);
        return priced;
    }
}
