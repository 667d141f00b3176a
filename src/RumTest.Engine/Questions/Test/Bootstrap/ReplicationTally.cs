namespace RumTest.Questions;

/// <summary>Counts, from any thread, the replications on each side of the statistic.</summary>
internal sealed class ReplicationTally(double squaredDistance, double scale, BootstrapOptions options)
{
    /// <summary>Discrete data tie exactly, and rounding must not break those ties.</summary>
    private const double RelativeTie = 1e-9;

    private readonly double[]? _distribution =
        options.Bound == BootstrapBound.None ? new double[options.Replications] : null;
    private int _completed;
    private int _atLeast;

    public BootstrapOptions Options => options;

    public int Total => options.Replications;

    /// <summary>A replication counts towards p when its squared distance is at least this.</summary>
    public double Threshold { get; } = squaredDistance * (1 - RelativeTie);

    public StopRule StopRule =>
        options.Bound switch
        {
            BootstrapBound.Both => new StopRule(Threshold, Threshold),
            BootstrapBound.Upper => StopRule.Never with { Below = Threshold },
            _ => StopRule.Never,
        };

    public int Completed => _completed;

    /// <summary>For a verdict alone: the most replications at or above the statistic that still reject.</summary>
    public int MostToReject { get; init; } = int.MaxValue;

    public bool CannotReject => _atLeast > MostToReject;

    /// <summary>Once all replications are in.</summary>
    public double PValue => (double)_atLeast / Total;

    public Resampling Resampling { get; set; }

    public double? Tau { get; set; }

    public Tightening? Tightening { get; set; }

    /// <param name="distance">The squared distance, or a bound on the same side of the threshold.</param>
    public void Record(int replication, double distance, RunContext context)
    {
        _distribution?[replication] = scale * distance;
        if (distance >= Threshold)
        {
            Interlocked.Increment(ref _atLeast);
        }

        context.Progress(Forecast.Replications, Interlocked.Increment(ref _completed), Total);
    }

    public void RecordAllAtLeast()
    {
        _atLeast = Total;
        _completed = Total;
    }

    public BootstrapOutcome ToOutcome() =>
        new()
        {
            Asked = options,
            Completed = _completed,
            AtLeast = _atLeast,
            Resampling = Resampling,
            Tau = Tau,
            Tightening = Tightening?.ToString(),
            Distribution = _completed == Total ? _distribution : null,
        };
}
