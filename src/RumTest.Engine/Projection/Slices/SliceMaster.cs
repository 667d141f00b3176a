using System.Numerics;
using System.Runtime.CompilerServices;

namespace RumTest.Projection;

/// <summary>
/// The restricted master problem on a <see cref="Slice"/>: like <see cref="ActiveSet"/>, with two equations on the
/// weights, which a Schur complement adds to the Cholesky factor. Each type's column has one more entry, its value less
/// the slice's, so that a type's two values are independent columns. That entry sums to zero on the slice.
/// </summary>
internal sealed class SliceMaster
{
    /// <summary>
    /// The equation of the value may be missed by this times its multiplier. So types that cannot reach the value still
    /// have a fit, whose huge multiplier makes pricing find one that can, and no first phase is needed.
    /// </summary>
    private const double Give = 1e-10;

    private const int MostHoles = 8;

    private readonly Metric _metric;
    private readonly CholeskyFactor _factor = new(Simd.Best);
    private readonly TypeAgreements _agreements;
    private readonly double[] _weightedTarget;
    private int[] _picks = [];
    private double[] _values = [];
    private double[] _weights = [];
    private int[] _slots = [];
    private int _holes;

    public SliceMaster(Metric metric)
    {
        _metric = metric;
        _agreements = new TypeAgreements(metric, Vector.IsHardwareAccelerated);
        _weightedTarget = new double[metric.Layout.OptionCount];
    }

    public Slice Slice { get; private set; }

    /// <summary>The number of types in use.</summary>
    public int Count => _factor.Size - _holes;

    /// <summary>What a unit of value is worth beside the scores, at the present fit.</summary>
    public double Multiplier { get; private set; }

    /// <summary>By how much the fit's total value is above the slice's.</summary>
    public double Miss => -Give * Multiplier;

    /// <summary>
    /// What the miss adds to the squared distance. It is far below rounding once the value can be reached.
    /// </summary>
    public double Penalty => Give * Multiplier * Multiplier;

    public ValuedType[] Types() =>
        [
            .. Enumerable
                .Range(0, _factor.Size)
                .Where(slot => !_factor.IsHole(slot))
                .Select(slot => new ValuedType(PicksAt(slot).ToArray(), _values[slot])),
        ];

    /// <summary>Factors these types afresh. <see cref="Retarget"/> must follow.</summary>
    public void Restart(Slice slice, ValuedType[] types)
    {
        Slice = slice;
        _holes = 0;
        _factor.Truncate(0);
        foreach (ValuedType[] block in types.Chunk(CholeskyFactor.MaxIncoming))
        {
            Append([.. block.SelectMany(type => type.Picks)], [.. block.Select(type => type.Value)]);
        }
    }

    /// <summary>Takes the slice and the types of another. <see cref="Retarget"/> must follow.</summary>
    public void CopyFrom(SliceMaster other)
    {
        int size = other._factor.Size;
        Reserve(size);
        _factor.CopyFrom(other._factor);
        Array.Copy(other._picks, _picks, size * _agreements.Stride);
        Array.Copy(other._values, _values, size);
        Slice = other.Slice;
        _holes = other._holes;
    }

    /// <summary>Fits a new target on the present types, of which there must be one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Retarget(ReadOnlySpan<double> target)
    {
        _metric.Weigh(target, _weightedTarget);
        Span<double> withTarget = _factor.Incoming(0);
        for (int slot = 0; slot < withTarget.Length; slot++)
        {
            withTarget[slot] = Vectors.SumAt(_weightedTarget, PicksAt(slot));
        }

        _factor.LoadRightSide(asCorrection: false);
        Settle(greedy: true);
    }

    /// <inheritdoc cref="ActiveSet.Append"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Append(ReadOnlySpan<int> picks, ReadOnlySpan<double> values, bool force = false)
    {
        int situations = _metric.Layout.SituationCount;
        int before = _factor.Size;
        Reserve(before + values.Length);
        for (int k = 0; k < values.Length; k++)
        {
            Place(before + k, picks.Slice(k * situations, situations), values[k]);
            WriteProducts(before + k, 0, _factor.Incoming(k));
        }

        _factor.ReduceIncoming(values.Length);
        Span<int> kept = stackalloc int[values.Length];
        Span<double> withKept = stackalloc double[values.Length];
        int count = 0;
        for (int k = 0; k < values.Length; k++)
        {
            int slot = before + count;
            Place(slot, picks.Slice(k * situations, situations), values[k]);
            WriteProducts(slot, before, withKept[..count]);
            double squaredNorm = situations + (Excess(slot) * Excess(slot));
            double withTarget = Vectors.SumAt(_weightedTarget, PicksAt(slot));
            kept[count] = k;
            count += _factor.TryAppend(k, kept[..count], withKept, squaredNorm, withTarget, force) ? 1 : 0;
        }

        return count;
    }

    /// <inheritdoc cref="ActiveSet.Settle"/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(bool greedy)
    {
        while (true)
        {
            ReadOnlySpan<double> fit = Solve();
            int negative = 0;
            for (int slot = 0; slot < fit.Length; slot++)
            {
                _slots[negative] = slot;
                negative += fit[slot] <= 0 && !_factor.IsHole(slot) ? 1 : 0;
            }

            if (negative == 0)
            {
                fit.CopyTo(_weights);
                return;
            }

            int leaving = greedy ? negative : WalkTowards(fit, negative);
            _factor.Remove(_slots.AsSpan(0, leaving));
            _holes += leaving;
            if (_holes > MostHoles)
            {
                Compact();
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WriteFit(Span<double> fit)
    {
        fit.Clear();
        for (int slot = 0; slot < _factor.Size; slot++)
        {
            Vectors.AddAt(fit, PicksAt(slot), _weights[slot]);
        }
    }

    /// <summary>
    /// The least-squares weights under both equations. With u and v the reduced coefficients of mass and of value, the
    /// reduced weights are y plus a multiple of each, and the two multiples solve a system of two by two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> Solve()
    {
        _factor.Incoming(0).Fill(1);
        Span<double> excesses = _factor.Incoming(1);
        for (int slot = 0; slot < excesses.Length; slot++)
        {
            excesses[slot] = Excess(slot);
        }

        _factor.ReduceIncoming(2);
        ReadOnlySpan<double> u = _factor.Reduced(0);
        ReadOnlySpan<double> v = _factor.Reduced(1);
        ReadOnlySpan<double> y = _factor.ReducedRightSide;
        (double uu, double uv, double vv, double uy, double vy) = (0, 0, 0, 0, 0);
        for (int i = 0; i < y.Length; i++)
        {
            uu += u[i] * u[i];
            uv += u[i] * v[i];
            vv += v[i] * v[i];
            uy += u[i] * y[i];
            vy += v[i] * y[i];
        }

        double missingMass = Slice.Mass - uy;
        double missAtRightMass = vy + (uv * missingMass / uu);
        double leverage = Math.Max(0, vv - (uv * uv / uu));
        Multiplier = -missAtRightMass / (leverage + Give);
        return _factor.SolveShifted((missingMass - (uv * Multiplier)) / uu, Multiplier);
    }

    /// <summary>
    /// Moves the weights towards the fit until one of the first so many of <see cref="_slots"/> reaches zero. Moves
    /// those that do to the front, and returns their number.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WalkTowards(ReadOnlySpan<double> fit, int negative)
    {
        double step = double.PositiveInfinity;
        int leaving = 0;
        for (int k = 0; k < negative; k++)
        {
            int slot = _slots[k];
            double reach = _weights[slot] > 0 ? _weights[slot] / (_weights[slot] - fit[slot]) : 0;
            if (reach <= step)
            {
                leaving = reach < step ? 0 : leaving;
                step = reach;
                _slots[leaving] = slot;
                leaving++;
            }
        }

        for (int slot = 0; slot < fit.Length; slot++)
        {
            _weights[slot] = Math.Max(0, _weights[slot] + (step * (fit[slot] - _weights[slot])));
        }

        return leaving;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compact()
    {
        int live = 0;
        for (int slot = 0; slot < _factor.Size; slot++)
        {
            if (_factor.IsHole(slot))
            {
                continue;
            }

            double weight = _weights[slot];
            Place(live, PicksAt(slot), _values[slot]);
            _weights[live] = weight;
            _slots[live] = slot;
            live++;
        }

        _holes = 0;
        _factor.Compact(_slots.AsSpan(0, live));
    }

    /// <summary>The Gram entries of the type in one slot with a run of types from another slot on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteProducts(int slot, int first, Span<double> products)
    {
        _agreements.Write(_picks, slot, first, products);
        double excess = Excess(slot);
        for (int j = 0; j < products.Length; j++)
        {
            products[j] += excess * Excess(first + j);
        }
    }

    private void Place(int slot, ReadOnlySpan<int> picks, double value)
    {
        picks.CopyTo(PicksAt(slot));
        _values[slot] = value;
        _weights[slot] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Excess(int slot) => _values[slot] - Slice.Value;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> PicksAt(int slot) => _picks.AsSpan(slot * _agreements.Stride, _metric.Layout.SituationCount);

    private void Reserve(int slots)
    {
        if (slots < _weights.Length)
        {
            return;
        }

        int room = slots + (slots / 3) + CholeskyFactor.MaxIncoming;
        _factor.Reserve(room);
        Array.Resize(ref _picks, room * _agreements.Stride);
        Array.Resize(ref _values, room);
        Array.Resize(ref _weights, room);
        Array.Resize(ref _slots, room);
    }
}
