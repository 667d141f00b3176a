using System.Diagnostics;

namespace RumTest.Questions;

/// <summary>
/// Keeps proven bounds on the squared distance while the statistic is computed, and shows them as progress. It goes by
/// the clock, so it has a pricer of its own and hands nothing back to the projection.
/// </summary>
internal sealed class StatisticGap
{
    /// <summary>The projection gets this many times as long as the proofs of a lower bound.</summary>
    private const int WorkPerProof = 20;

    /// <summary>The relaxation is left once a few rounds in a row raise it by less than this share.</summary>
    private const double LeastRise = 1e-3;
    private const int IdleRounds = 3;

    /// <summary>Shorter work shows no progress, so nobody would see its bounds.</summary>
    private static readonly TimeSpan FirstShown = TimeSpan.FromSeconds(0.5);

    private readonly Capabilities _types;
    private readonly Metric _metric;
    private readonly ChoiceSample _sample;
    private readonly RunContext _context;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _allowance = FirstShown / WorkPerProof;
    private TimeSpan _nextProof = FirstShown;
    private bool _isRelaxed;
    private double _lower;
    private double _upper;

    public StatisticGap(Capabilities types, Metric metric, ChoiceSample sample, RunContext context)
    {
        _types = types;
        _metric = metric;
        _sample = sample;
        _context = context;

        // The origin is in the cone.
        _upper = metric.Dot(sample.Estimate, sample.Estimate);
    }

    public double StatisticLower => _lower < Projector.ZeroDistance ? 0 : _sample.Scale * Math.Min(_lower, _upper);

    public double StatisticUpper => _sample.Scale * _upper;

    /// <summary>Raises the lower bound by the rules on pairs and triples, which need no pricing.</summary>
    public void Relax()
    {
        _isRelaxed = true;
        var relaxation = Relaxation.For(_types, _metric);
        double bound = relaxation.Start(_sample.Estimate);
        _lower = Math.Max(_lower, bound);
        for (int idle = 0; idle < IdleRounds;)
        {
            _context.ThrowIfCancelled();
            bound = relaxation.Raise(_sample.Estimate);
            idle = bound > _lower * (1 + LeastRise) ? 0 : idle + 1;
            _lower = Math.Max(_lower, bound);
        }
    }

    public ProjectionWatch Watch(PricingPlan pricing)
    {
        var pricer = new Lazy<IPricer>(pricing.CreatePricer);
        return (distance, scores, ceiling) =>
        {
            _upper = Math.Min(_upper, distance);
            if (!double.IsFinite(ceiling) && _clock.Elapsed >= _nextProof)
            {
                ceiling = TryCeiling(pricer.Value, scores);
            }

            if (double.IsFinite(ceiling))
            {
                _lower = Math.Max(_lower, DistanceBounds.Lower(_sample.Estimate, scores, ceiling, _metric));
            }

            Show();
        };
    }

    private void Show()
    {
        if (_clock.Elapsed < FirstShown)
        {
            return;
        }

        if (!_isRelaxed)
        {
            Relax();
        }

        _context.Progress($"The statistic is between {StatisticLower:G6} and {StatisticUpper:G6}", 0, 0);
    }

    /// <summary>
    /// Prices exactly, unless that takes longer than is allowed; the next try is then allowed twice as long.
    /// </summary>
    private double TryCeiling(IPricer pricer, ReadOnlySpan<double> scores)
    {
        TimeSpan started = _clock.Elapsed;
        using var deadline = new Deadline(_allowance, _context);
        double ceiling = double.PositiveInfinity;
        try
        {
            var type = new int[_types.Layout.SituationCount];
            ceiling = pricer.Price(scores, double.PositiveInfinity, type, deadline.Context.Cancellation).Ceiling;
        }
        catch (OperationCanceledException) when (deadline.HasPassed)
        {
            _allowance *= 2;
        }

        _nextProof = _clock.Elapsed + (WorkPerProof * (_clock.Elapsed - started));
        return ceiling;
    }
}
