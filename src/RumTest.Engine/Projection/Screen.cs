using System.Runtime.CompilerServices;
using RumTest.Numerics;
using RumTest.Pricing;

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

    /// <summary>A proven bound on the lane's squared distance that is on the same side of the threshold, if there is one yet.</summary>
    public abstract double? Decide(int lane);
}

internal sealed unsafe class Screen<TV>(SoftGraph soft, double threshold) : Screen
    where TV : unmanaged, IFloatLanes<TV>
{
    private const int StepsPerCheck = 16;

    /// <summary>The step size times the curvature met since the last check is steered towards <see cref="Stable"/>.</summary>
    private const float FirstStepSize = 0.15f,
        Stable = 0.45f,
        MostGrowth = 1.2f,
        MostShrinking = 0.7f;

    /// <summary>Bounds this close to the threshold are left to the master, so that rounding never decides.</summary>
    private const double Margin = 1e-7;

    private readonly int _options = soft.Graph.Layout.OptionCount,
        _situations = soft.Graph.Layout.SituationCount;
    private readonly SoftGraphPasses<TV> _passes = new(soft);
    private readonly GraphPricer _pricer = new(soft.Graph);
    private readonly AlignedArray<Option> _state = new(soft.Graph.Layout.OptionCount);
    private readonly AlignedArray<double> _flowSums = new((long)soft.Graph.Layout.OptionCount * TV.Count);
    private readonly double[] _targets = new double[soft.Graph.Layout.OptionCount * TV.Count];
    private readonly double[] _vector = new double[soft.Graph.Layout.OptionCount];
    private readonly int[] _type = new int[soft.Graph.Layout.SituationCount];
    private TV _steps,
        _stepSize,
        _mass,
        _flowMoves,
        _work,
        _upper,
        _lower,
        _along;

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
            At(ref option->Average, lane) = At(ref option->Probe, lane) = At(ref option->Flow, lane) = (float)centre[i];
            _flowSums.Pointer[(i * TV.Count) + lane] = 0;
        }

        At(ref _steps, lane) = 0;
        At(ref _stepSize, lane) = FirstStepSize;
        At(ref _mass, lane) = (float)(Vectors.Dot(target, centre) / Vectors.Dot(centre, centre));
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

        // A flow that has not moved at all has met no curvature.
        TV change = TV.All(Stable) * (_work + TV.All(1e-20f)) / (_stepSize * _flowMoves);
        _stepSize = TV.Min(_stepSize * TV.Min(TV.Max(change, TV.All(MostShrinking)), TV.All(MostGrowth)), TV.All(1));
        _flowMoves = _work = default;
        EstimateBounds();
    }

    public override double? Decide(int lane) =>
        At(ref _upper, lane) < threshold && UpperBound(lane) is double upper && upper < threshold * (1 - Margin) ? upper
        : At(ref _along, lane) > 0
        && At(ref _lower, lane) > threshold
        && LowerBound(lane) is double lower
        && lower > threshold * (1 + Margin)
            ? lower
        : null;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref float At(ref TV lanes, int lane) => ref Unsafe.Add(ref Unsafe.As<TV, float>(ref lanes), lane);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddResidual()
    {
        TV weight = _steps * _stepSize,
            minusMass = default(TV) - _mass;
        TV* scores = _passes.Options;
        for (Option* option = _state.Pointer, end = option + _options; option < end; option++)
        {
            option->Push = weight * TV.MulAdd(minusMass, option->Probe, option->Target);
            *scores++ = option->Score += option->Push;
        }
    }

    /// <summary>Step k has weight k in the average. The next residual is taken a little further towards the newest flow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AverageFlow()
    {
        double* weights = stackalloc double[TV.Count];
        for (int lane = 0; lane < TV.Count; lane++)
        {
            weights[lane] = At(ref _steps, lane);
        }

        TV rate = TV.All(2) / (_steps + TV.All(1)),
            nextRate = TV.All(2) / (_steps + TV.All(2));
        TV unit = TV.All(1 / SoftGraph.TotalFlow),
            along = default,
            squares = default,
            moves = _flowMoves,
            work = _work;
        TV* flows = _passes.Options;
        double* sums = _flowSums.Pointer;
        for (
            Option* option = _state.Pointer, end = option + _options;
            option < end;
            option++, flows++, sums += TV.Count
        )
        {
            flows->AddTo(sums, weights);

            // The offset keeps an unused option's average from decaying into denormal numbers, which are slow.
            TV flow = TV.MulAdd(*flows, unit, TV.All(1e-12f)),
                move = flow - option->Flow;
            option->Flow = flow;
            moves = TV.MulAdd(move, move, moves);
            work = TV.MulAdd(move, option->Push, work);
            TV average = option->Average = TV.MulAdd(rate, flow - option->Average, option->Average);
            TV probe = option->Probe = TV.MulAdd(nextRate, flow - average, average);
            along = TV.MulAdd(probe, option->Target, along);
            squares = TV.MulAdd(probe, probe, squares);
        }

        (_mass, _flowMoves, _work) = (TV.Max(along / squares, default), moves, work);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EstimateBounds()
    {
        Option* options = _state.Pointer;
        TV* scores = _passes.Options;
        for (int i = 0; i < _options; i++)
        {
            scores[i] = options[i].Score;
        }

        TV shift = _passes.BestScore() / TV.All(_situations),
            upper = default,
            along = default,
            squares = default;
        for (int i = 0; i < _options; i++)
        {
            TV residual = options[i].Target - (_mass * options[i].Average),
                direction = options[i].Score - shift;
            upper = TV.MulAdd(residual, residual, upper);
            along = TV.MulAdd(direction, options[i].Target, along);
            squares = TV.MulAdd(direction, direction, squares);
        }

        (_upper, _along, _lower) = (upper, along, along * along / squares);
    }

    /// <summary>The distance to the best multiple of the summed flows, which are whole numbers of rational types.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double UpperBound(int lane)
    {
        Span<double> target = Target(lane);
        for (int i = 0; i < _options; i++)
        {
            _vector[i] = _flowSums.Pointer[(i * TV.Count) + lane];
        }

        double scale = Math.Max(0, Vectors.Dot(target, _vector) / Vectors.Dot(_vector, _vector));
        for (int i = 0; i < _options; i++)
        {
            _vector[i] = target[i] - (scale * _vector[i]);
        }

        return Vectors.Dot(_vector, _vector);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LowerBound(int lane)
    {
        for (int i = 0; i < _options; i++)
        {
            _vector[i] = At(ref _state.Pointer[i].Score, lane);
        }

        return DistanceBounds.Lower(
            Target(lane),
            _vector,
            _pricer.Price(_vector, 0, _type, CancellationToken.None).Ceiling,
            _situations
        );
    }

    /// <summary>What the lanes know of one option.</summary>
    private struct Option
    {
        /// <summary>The target, the summed residuals, and the last addition to them.</summary>
        public TV Target,
            Score,
            Push;

        /// <summary>The last flow, the average flow, and the point between them where the next residual is taken.</summary>
        public TV Flow,
            Average,
            Probe;
    }
}
