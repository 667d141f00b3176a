using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>
/// Decides on which side of a threshold the distances of many targets fall, without the master. Each SIMD lane runs
/// accelerated dual averaging (Nesterov 2005; Tseng 2008) on a <see cref="SoftGraph"/>. Its average flow is a point of
/// the cone, so an upper bound, and its summed residuals are a direction for the lower bound. Single precision only
/// proposes a bound: it counts once it is confirmed in double.
/// </summary>
internal abstract class Screen
{
    public abstract int Lanes { get; }

    public static Screen For(SoftGraph graph, double threshold, SimdWidth width) =>
        width switch
        {
            SimdWidth.Wide => new Screen<FloatWide>(graph, threshold),
            SimdWidth.Native => new Screen<FloatNative>(graph, threshold),
            _ => new Screen<FloatScalar>(graph, threshold),
        };

    /// <summary>The target of a lane. Fill it, then call <see cref="Start"/>.</summary>
    public abstract Span<double> Target(int lane);

    public abstract void Start(int lane);

    /// <summary>Takes a few steps in every lane.</summary>
    public abstract void Advance();

    public abstract int Steps(int lane);

    /// <summary>A proven bound that puts the lane's squared distance on one side of the threshold, or null.</summary>
    public abstract double? Decide(int lane);
}

internal sealed unsafe class Screen<TV>(SoftGraph soft, double threshold) : Screen
    where TV : unmanaged, IFloatLanes<TV>
{
    private const int StepsPerCheck = 16;

    private const float FirstStepSize = 0.15f;

    /// <summary>The step size times the curvature met since the last check is steered towards this.</summary>
    private const float Stable = 0.45f;

    // The limits of the factor by which one check changes the step size.
    private const float MostGrowth = 1.2f;
    private const float MostShrinking = 0.7f;

    /// <summary>Keeps an unused option's average from decaying into denormal numbers, which are slow.</summary>
    private const float LeastFlow = 1e-12f;

    /// <summary>Avoids 0 / 0 for a flow that has not moved at all, and so has met no curvature.</summary>
    private const float LeastWork = 1e-20f;

    /// <summary>Bounds this close to the threshold are left to the master, so that rounding never decides.</summary>
    private const double Margin = 1e-7;

    private readonly int _options = soft.Graph.Layout.OptionCount;
    private readonly int _situations = soft.Graph.Layout.SituationCount;
    private readonly Metric _metric = soft.Metric;

    /// <summary>The metric in single precision, or null when all its weights are one.</summary>
    private readonly float[]? _weights = soft.Metric.IsEqual
        ? null
        : [.. soft.Centre.Select((_, option) => (float)soft.Metric[option])];

    private readonly SoftGraphPasses<TV> _passes = new(soft);
    private readonly GraphPricer _pricer = new(soft.Graph);
    private readonly AlignedArray<Option> _state = new(soft.Graph.Layout.OptionCount);
    private readonly AlignedArray<double> _flowSums = new((long)soft.Graph.Layout.OptionCount * TV.Count);
    private readonly double[] _targets = new double[soft.Graph.Layout.OptionCount * TV.Count];
    private readonly double[] _vector = new double[soft.Graph.Layout.OptionCount];
    private readonly int[] _type = new int[soft.Graph.Layout.SituationCount];
    private TV _steps;
    private TV _stepSize;

    /// <summary>The multiple of the probe that is nearest to the target.</summary>
    private TV _mass;

    // Sums since the last check: of the flow's squared moves, and of its moves times the pushes that caused them.
    private TV _flowMoves;
    private TV _work;

    // The bounds in single precision. The lower holds only where the target lies along its direction.
    private TV _upper;
    private TV _lower;
    private TV _along;

    public override int Lanes => TV.Count;

    public override Span<double> Target(int lane) => _targets.AsSpan(lane * _options, _options);

    public override int Steps(int lane) => (int)At(ref _steps, lane);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Start(int lane)
    {
        Span<double> target = Target(lane);
        double[] centre = soft.Centre;
        for (int i = 0; i < _options; i++)
        {
            Option* option = _state.Pointer + i;
            At(ref option->Target, lane) = (float)target[i];
            At(ref option->Score, lane) = 0;
            float share = (float)centre[i];
            At(ref option->Flow, lane) = share;
            At(ref option->Probe, lane) = share;
            At(ref option->Average, lane) = share;
            _flowSums.Pointer[(i * TV.Count) + lane] = 0;
        }

        At(ref _steps, lane) = 0;
        At(ref _stepSize, lane) = FirstStepSize;
        At(ref _mass, lane) = (float)(_metric.Dot(target, centre) / _metric.Dot(centre, centre));
    }

    public override void Advance()
    {
        for (int step = 0; step < StepsPerCheck; step++)
        {
            _steps += TV.All(1);
            AddResidual();
            _passes.FindFlow();
            AverageFlow();
        }

        AdaptStepSize();
        EstimateBounds();
    }

    public override double? Decide(int lane)
    {
        bool looksBelow = At(ref _upper, lane) < threshold;
        if (looksBelow)
        {
            double upper = UpperBound(lane);
            if (upper < threshold * (1 - Margin))
            {
                return upper;
            }
        }

        bool looksAbove = At(ref _along, lane) > 0 && At(ref _lower, lane) > threshold;
        if (looksAbove)
        {
            double lower = LowerBound(lane);
            if (lower > threshold * (1 + Margin))
            {
                return lower;
            }
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref float At(ref TV lanes, int lane) => ref Unsafe.Add(ref Unsafe.As<TV, float>(ref lanes), lane);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV Weighted(TV value, float[]? weights, int option) =>
        weights is null ? value : value * TV.All(weights[option]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AdaptStepSize()
    {
        TV wanted = TV.All(Stable) * (_work + TV.All(LeastWork)) / (_stepSize * _flowMoves);
        TV allowed = TV.Min(TV.Max(wanted, TV.All(MostShrinking)), TV.All(MostGrowth));
        _stepSize = TV.Min(_stepSize * allowed, TV.All(1));
        _flowMoves = default;
        _work = default;
    }

    /// <summary>Adds the weighted residual at the probe to the scores, and hands them to the graph.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddResidual()
    {
        TV weight = _steps * _stepSize;
        TV minusMass = default(TV) - _mass;
        TV* scores = _passes.Options;
        float[]? metric = _weights;
        Option* option = _state.Pointer;
        for (int i = 0, count = _options; i < count; i++, option++, scores++)
        {
            TV residual = TV.MulAdd(minusMass, option->Probe, option->Target);
            option->Push = weight * Weighted(residual, metric, i);
            TV score = option->Score + option->Push;
            option->Score = score;
            *scores = score;
        }
    }

    /// <summary>
    /// Takes the newest flow into the average, where step k has weight k, and sets the probe a little further towards
    /// it. The same pass gathers the sums behind the mass and the step size, so each option is fetched once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageFlow()
    {
        double* weights = stackalloc double[TV.Count];
        for (int lane = 0; lane < TV.Count; lane++)
        {
            weights[lane] = At(ref _steps, lane);
        }

        TV rate = TV.All(2) / (_steps + TV.All(1));
        TV nextRate = TV.All(2) / (_steps + TV.All(2));
        TV unit = TV.All(1 / SoftGraph.TotalFlow);
        TV along = default;
        TV squares = default;
        TV moves = _flowMoves;
        TV work = _work;
        TV* flows = _passes.Options;
        double* sums = _flowSums.Pointer;
        float[]? metric = _weights;
        Option* option = _state.Pointer;
        for (int i = 0, count = _options; i < count; i++, option++, flows++, sums += TV.Count)
        {
            flows->AddTo(sums, weights);

            TV flow = TV.MulAdd(*flows, unit, TV.All(LeastFlow));
            TV move = flow - option->Flow;
            option->Flow = flow;
            moves = TV.MulAdd(Weighted(move, metric, i), move, moves);
            work = TV.MulAdd(move, option->Push, work);
            TV average = TV.MulAdd(rate, flow - option->Average, option->Average);
            option->Average = average;
            TV probe = TV.MulAdd(nextRate, flow - average, average);
            option->Probe = probe;
            TV weightedProbe = Weighted(probe, metric, i);
            along = TV.MulAdd(weightedProbe, option->Target, along);
            squares = TV.MulAdd(weightedProbe, probe, squares);
        }

        _mass = TV.Max(along / squares, default);
        _flowMoves = moves;
        _work = work;
    }

    /// <summary>
    /// <see cref="UpperBound"/> and <see cref="LowerBound"/> in single precision for all lanes at once, so that the
    /// exact ones are computed only where they are likely to decide.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateBounds()
    {
        Option* options = _state.Pointer;
        TV* scores = _passes.Options;
        for (int i = 0; i < _options; i++)
        {
            scores[i] = options[i].Score;
        }

        TV shift = _passes.BestScore() / TV.All(_situations);
        TV upper = default;
        TV along = default;
        TV squares = default;
        for (int i = 0; i < _options; i++)
        {
            TV residual = options[i].Target - (_mass * options[i].Average);
            TV direction = options[i].Score - Weighted(shift, _weights, i);
            TV unweighted = _weights is null ? direction : direction / TV.All(_weights[i]);
            upper = TV.MulAdd(Weighted(residual, _weights, i), residual, upper);
            along = TV.MulAdd(direction, options[i].Target, along);
            squares = TV.MulAdd(direction, unweighted, squares);
        }

        _upper = upper;
        _along = along;
        _lower = along * along / squares;
    }

    /// <summary>The squared distance to the best multiple of the summed flows, a sum of rational types.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double UpperBound(int lane)
    {
        Span<double> target = Target(lane);
        for (int i = 0; i < _options; i++)
        {
            _vector[i] = _flowSums.Pointer[(i * TV.Count) + lane];
        }

        double scale = Math.Max(0, _metric.Dot(target, _vector) / _metric.Dot(_vector, _vector));
        for (int i = 0; i < _options; i++)
        {
            _vector[i] = target[i] - (scale * _vector[i]);
        }

        return _metric.Dot(_vector, _vector);
    }

    /// <summary>The bound that the summed residuals prove, once they are priced exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LowerBound(int lane)
    {
        for (int i = 0; i < _options; i++)
        {
            _vector[i] = At(ref _state.Pointer[i].Score, lane);
        }

        double ceiling = _pricer.Price(_vector, 0, _type, CancellationToken.None).Ceiling;
        return DistanceBounds.Lower(Target(lane), _vector, ceiling, _metric);
    }

    /// <summary>What the lanes know of one option.</summary>
    private struct Option
    {
        public TV Target;

        /// <summary>The summed residuals.</summary>
        public TV Score;

        /// <summary>The last addition to the score.</summary>
        public TV Push;

        /// <summary>The last flow, as a share of the whole.</summary>
        public TV Flow;

        /// <summary>The average flow.</summary>
        public TV Average;

        /// <summary>The point between the average and the last flow where the next residual is taken.</summary>
        public TV Probe;
    }
}
