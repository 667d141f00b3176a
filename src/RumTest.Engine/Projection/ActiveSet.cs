using System.Numerics;
using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>
/// The restricted master problem: non-negative least squares on a changing set of types (Lawson and Hanson 1974,
/// Wolfe 1976). After every public step the weights are positive and are the least-squares fit on their types.
/// </summary>
internal sealed class ActiveSet
{
    // Compacting moves the whole factor, so it waits for more holes than a few and a share of the slots.
    private const int FewHoles = 4;
    private const int SlotsPerHole = 16;

    /// <summary>With no more types in use than this, a whole solve costs too little to be worth sparing.</summary>
    private const int FewestWeeded = 768;

    private readonly int _situations;
    private readonly int _stride;
    private readonly CholeskyFactor _factor;
    private readonly Metric _metric;
    private readonly TypeAgreements _agreements;
    private readonly double[] _target;
    private readonly double[] _weightedTarget;
    private int[] _types = [];
    private double[] _weights = [];
    private int[] _slots = [];
    private int _holes;

    public ActiveSet(Metric metric, SimdWidth width)
    {
        _metric = metric;
        _agreements = new TypeAgreements(metric, inLanes: width != SimdWidth.Scalar && Vector.IsHardwareAccelerated);
        _situations = metric.Layout.SituationCount;
        _stride = _agreements.Stride;
        _factor = new CholeskyFactor(width);
        _target = new double[metric.Layout.OptionCount];
        _weightedTarget = new double[_target.Length];
    }

    /// <summary>The number of types in use.</summary>
    public int Count => _factor.Size - _holes;

    public Team Team
    {
        get => _factor.Team;
        set => _factor.Team = value;
    }

    public ReadOnlySpan<double> Target => _target;

    public Mixture ToMixture()
    {
        int[] live = [.. Enumerable.Range(0, _factor.Size).Where(slot => !_factor.IsHole(slot))];
        return new Mixture(
            Array.ConvertAll(live, slot => TypeAt(slot).ToArray()),
            Array.ConvertAll(live, slot => _weights[slot])
        );
    }

    public void CopyFrom(ActiveSet other)
    {
        Reserve(other._factor.Size);
        _factor.CopyFrom(other._factor);
        other._types.AsSpan(0, _factor.Size * _stride).CopyTo(_types);
        other._weights.AsSpan(0, _factor.Size).CopyTo(_weights);
        _holes = other._holes;
    }

    /// <summary>Fits a new target on the present types. Any positive fit will do, so many leave at a time.</summary>
    public void Retarget(ReadOnlySpan<double> target, CancellationToken cancellation)
    {
        SetTarget(target);
        LoadRightSide(_weightedTarget, asCorrection: false);
        Settle(greedy: true, cancellation);
    }

    /// <summary>
    /// Adds the types that are independent of the present ones, or if forced all, with weight zero. Returns how many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Append(ReadOnlySpan<int> types, bool force = false)
    {
        int count = types.Length / _situations;
        Reserve(_factor.Size + count);
        int first = _factor.Size;
        for (int k = 0; k < count; k++)
        {
            types.Slice(k * _situations, _situations).CopyTo(TypeAt(first + k));
            _agreements.Write(_types, first + k, 0, _factor.Incoming(k));
        }

        _factor.ReduceIncoming(count);
        Span<int> accepted = stackalloc int[count];
        Span<double> withAccepted = stackalloc double[count];
        for (int k = 0; k < count; k++)
        {
            int slot = _factor.Size;
            int added = slot - first;
            TypeAt(first + k).CopyTo(TypeAt(slot));
            _agreements.Write(_types, slot, first, withAccepted[..added]);
            double withTarget = Vectors.SumAt(_weightedTarget, TypeAt(slot));

            // A type agrees with itself everywhere, and the weights sum to the number of situations.
            if (_factor.TryAppend(k, accepted[..added], withAccepted, _situations, withTarget, force))
            {
                accepted[added] = k;
                _weights[slot] = 0;
            }
        }

        return _factor.Size - first;
    }

    /// <summary>
    /// Drops those of the newest types that the fit would give no weight. Their weights come from the last rows of the
    /// factor alone, so this spares whole solves. Improving types never all go.
    /// </summary>
    public void WeedNewest(int count)
    {
        if (count == 1 || Count <= FewestWeeded)
        {
            return;
        }

        int first = _factor.Size - count;
        while (true)
        {
            ReadOnlySpan<double> fit = _factor.Solve(first);
            int leaving = 0;
            for (int slot = first; slot < fit.Length; slot++)
            {
                if (fit[slot] <= 0 && !_factor.IsHole(slot))
                {
                    _slots[leaving] = slot;
                    leaving++;
                }
            }

            if (leaving == 0)
            {
                return;
            }

            _factor.Remove(_slots.AsSpan(0, leaving));
            _holes += leaving;
        }
    }

    /// <summary>
    /// Moves to a positive least-squares fit. The cautious way walks towards it and drops types as they reach zero, so
    /// the distance never grows. The greedy way drops every negative type at once, and may let it grow.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(bool greedy, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> fit = _factor.Solve();
            double step = greedy ? 1 : LongestStep(fit);
            int leaving = 0;
            for (int slot = 0; slot < fit.Length; slot++)
            {
                double weight = _weights[slot];
                bool leaves = fit[slot] <= 0 && !_factor.IsHole(slot) && Reach(weight, fit[slot]) <= step;
                if (leaves)
                {
                    _weights[slot] = 0;
                    _slots[leaving] = slot;
                    leaving++;
                }
                else
                {
                    _weights[slot] = Towards(weight, fit[slot], step);
                }
            }

            if (leaving == 0)
            {
                CompactIfWorthIt();
                return;
            }

            Remove(_slots.AsSpan(0, leaving));
        }
    }

    /// <summary>Writes the target less the fit, and that times the metric as scores. Returns its squared length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Residual(Span<double> residual, Span<double> scores)
    {
        _target.CopyTo(residual);
        for (int slot = 0; slot < _factor.Size; slot++)
        {
            if (_weights[slot] != 0)
            {
                Vectors.AddAt(residual, TypeAt(slot), -_weights[slot]);
            }
        }

        _metric.Weigh(residual, scores);
        return Vectors.Dot(residual, scores);
    }

    /// <summary>How far rounding has moved the residual from being orthogonal to the types in use.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Drift(ReadOnlySpan<double> scores)
    {
        double drift = 0;
        for (int slot = 0; slot < _factor.Size; slot++)
        {
            if (!_factor.IsHole(slot))
            {
                double score = Vectors.SumAt(scores, TypeAt(slot));
                drift = Math.Max(drift, Math.Abs(score));
            }
        }

        return drift;
    }

    /// <summary>One step of iterative refinement.</summary>
    public void Refine(ReadOnlySpan<double> scores, CancellationToken cancellation)
    {
        LoadRightSide(scores, asCorrection: true);
        Settle(greedy: false, cancellation);
    }

    /// <summary>Factors these types afresh, in blocks, and fits the target on them.</summary>
    public void Restart(IEnumerable<int[]> types, ReadOnlySpan<double> target, CancellationToken cancellation)
    {
        SetTarget(target);
        _factor.Truncate(0);
        _holes = 0;
        foreach (int[][] block in types.Chunk(CholeskyFactor.MaxIncoming))
        {
            cancellation.ThrowIfCancellationRequested();
            Append([.. block.SelectMany(type => type)]);
        }

        Settle(greedy: true, cancellation);
    }

    /// <summary>Closes the holes, so that a copy carries none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Compact()
    {
        int kept = 0;
        for (int slot = 0; slot < _factor.Size; slot++)
        {
            if (!_factor.IsHole(slot))
            {
                TypeAt(slot).CopyTo(TypeAt(kept));
                _weights[kept] = _weights[slot];
                _slots[kept] = slot;
                kept++;
            }
        }

        _factor.Compact(_slots.AsSpan(0, kept));
        _holes = 0;
    }

    /// <summary>The part of the way to a fit that is not positive at which the weight reaches zero.</summary>
    private static double Reach(double weight, double fit) => weight > 0 ? weight / (weight - fit) : 0;

    /// <summary>The weight after a part of the way to its fit. A whole step lands on the fit exactly.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Towards(double weight, double fit, double step) =>
        step == 1 ? fit : Math.Max(0, weight + (step * (fit - weight)));

    /// <summary>The part of the way to the fit at which the first weight reaches zero, or all of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double LongestStep(ReadOnlySpan<double> fit)
    {
        double step = 1;
        for (int slot = 0; slot < fit.Length; slot++)
        {
            if (fit[slot] <= 0 && !_factor.IsHole(slot))
            {
                step = Math.Min(step, Reach(_weights[slot], fit[slot]));
            }
        }

        return step;
    }

    private void Remove(ReadOnlySpan<int> slots)
    {
        _factor.Remove(slots);
        _holes += slots.Length;
        CompactIfWorthIt();
    }

    private void CompactIfWorthIt()
    {
        if (_holes > FewHoles + (_factor.Size / SlotsPerHole))
        {
            Compact();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadRightSide(ReadOnlySpan<double> vector, bool asCorrection)
    {
        Reserve(_factor.Size);
        Span<double> products = _factor.Incoming(0);
        for (int slot = 0; slot < products.Length; slot++)
        {
            products[slot] = Vectors.SumAt(vector, TypeAt(slot));
        }

        _factor.LoadRightSide(asCorrection);
    }

    private void SetTarget(ReadOnlySpan<double> target)
    {
        target.CopyTo(_target);
        _metric.Weigh(target, _weightedTarget);
    }

    private Span<int> TypeAt(int slot) => _types.AsSpan(slot * _stride, _situations);

    /// <summary>Grows in large steps, so that after the first few replications nothing is allocated.</summary>
    private void Reserve(int slots)
    {
        if (slots >= _weights.Length)
        {
            // No more types than options are independent, so there is no use in room for more but for the holes.
            int roomy = Math.Min(slots + (slots / 3), _target.Length + (_target.Length / SlotsPerHole));
            int capacity = Math.Max(slots, roomy) + CholeskyFactor.MaxIncoming;
            _factor.Reserve(capacity);
            Array.Resize(ref _types, capacity * _stride);
            Array.Resize(ref _weights, capacity);
            Array.Resize(ref _slots, capacity);
        }
    }
}
