using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.Projection;

/// <summary>
/// Bounds the distance to the cone from below, without pricing, by the distance to a larger cone: no negative entry,
/// equal mass in all situations, and a family of <see cref="Inequality"/>. It raises the dual one
/// multiplier at a time (Hildreth 1957), so the bound holds at every step. Each thread has its own.
/// </summary>
/// <param name="inequalities">Null leaves only the first rule.</param>
internal sealed class Relaxation(Metric metric, IInequalities? inequalities)
{
    /// <summary>Bounds this close to the wanted one are not enough, so that rounding never decides.</summary>
    private const double Margin = 1e-7;

    /// <summary>More than the rounding of all steps can add to a type's score.</summary>
    private const double Rounding = 1e-12;

    /// <summary>
    /// Steps are sized as if no entry were clipped at zero, which is too careful. Any factor under two ascends.
    /// </summary>
    private const double OverRelaxation = 1.6;

    private const int SweepsPerRound = 6;

    /// <summary>So many of the most broken inequalities are taken up in a round, per situation.</summary>
    private const int NewRulesPerSituation = 2;

    /// <summary>
    /// It gives up when this many rounds, each gaining as much as the last, would not reach the wanted bound.
    /// </summary>
    private const int Patience = 4;

    private readonly OptionLayout _layout = metric.Layout;
    private readonly ulong[]? _marks = inequalities?.Marks;
    private readonly List<(Inequality Rule, double Excess)> _broken = [];

    /// <summary>The target less the multipliers' pushes. Its positive part is the present fit.</summary>
    private readonly double[] _pushed = new double[metric.Layout.OptionCount];

    private readonly double[] _direction = new double[metric.Layout.OptionCount];
    private readonly double[] _masses = new double[metric.Layout.SituationCount];
    private readonly List<Multiplier> _multipliers = [];
    private readonly HashSet<Inequality> _taken = [];

    /// <summary>The scores behind the last bound. No rational type scores above zero on them.</summary>
    public ReadOnlySpan<double> Direction => _direction;

    /// <summary>With all the rules that these types keep.</summary>
    /// <param name="screened">The graph on which the screen follows, if it does. A small one needs no help.</param>
    public static Relaxation For(Capabilities types, Metric metric, OrderGraph? screened = null)
    {
        IInequalities? all = types.Inequalities?.Invoke(types.Rule!);
        return new(metric, screened is null || all?.PayBefore(screened) == true ? all : null);
    }

    /// <summary>
    /// A proven bound of at least the threshold on the squared distance, or null when it finds none soon.
    /// </summary>
    public double? ProveAtLeast(ReadOnlySpan<double> target, double threshold, CancellationToken cancellation)
    {
        double wanted = threshold * (1 + Margin);
        double bound = Start(target);
        while (bound < wanted)
        {
            cancellation.ThrowIfCancellationRequested();
            double before = bound;
            bound = Raise(target);
            if (bound < wanted && bound + (Patience * (bound - before)) < wanted)
            {
                return null;
            }
        }

        return bound;
    }

    /// <summary>Takes a new target. Returns the free bound: the squared length of its negative part.</summary>
    public double Start(ReadOnlySpan<double> target)
    {
        target.CopyTo(_pushed);
        _multipliers.Clear();
        return Bound(target);
    }

    /// <summary>
    /// Takes up the most broken inequalities, sweeps over all multipliers a few times, and returns the new bound.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Raise(ReadOnlySpan<double> target)
    {
        if (inequalities is null)
        {
            return Bound(target);
        }

        EvenOutMasses();
        TakeUpBroken();
        for (int sweep = 0; sweep < SweepsPerRound; sweep++)
        {
            foreach (ref Multiplier multiplier in CollectionsMarshal.AsSpan(_multipliers))
            {
                Adjust(ref multiplier);
            }

            EvenOutMasses();
        }

        return Bound(target);
    }

    /// <summary>Clipping only lowers the scores, so the residual of the fit scores no type above zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Bound(ReadOnlySpan<double> target)
    {
        for (int i = 0; i < target.Length; i++)
        {
            double fitted = (_pushed[i] + Math.Abs(_pushed[i])) / 2;
            _direction[i] = metric[i] * (target[i] - fitted);
        }

        return DistanceBounds.Lower(target, _direction, ceiling: Rounding, metric);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeUpBroken()
    {
        _broken.Clear();
        inequalities!.FindBroken(_pushed, _broken);
        _broken.Sort(static (a, b) => b.Excess.CompareTo(a.Excess));
        _multipliers.RemoveAll(static multiplier => multiplier.Value == 0);
        _taken.Clear();
        foreach (Multiplier multiplier in _multipliers)
        {
            _taken.Add(multiplier.Rule);
        }

        int most = _multipliers.Count + (NewRulesPerSituation * _layout.SituationCount);
        foreach ((Inequality rule, _) in _broken)
        {
            if (_multipliers.Count < most && _taken.Add(rule))
            {
                _multipliers.Add(new Multiplier(rule));
            }
        }
    }

    /// <summary>Pushes each situation towards a common mass. The pushes sum to zero, so no type's score changes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EvenOutMasses()
    {
        double weightedMass = 0;
        double weights = 0;
        for (int t = 0; t < _masses.Length; t++)
        {
            _masses[t] = InequalityRow.Constant(1).Measure(Marks(t), Pushed(t)).OnPositivePart;
            double stiffness = WeightOf(t) / _layout.Size(t);
            weightedMass += stiffness * _masses[t];
            weights += stiffness;
        }

        for (int t = 0; t < _masses.Length; t++)
        {
            double surplus = _masses[t] - (weightedMass / weights);
            InequalityRow.Constant(1).Subtract(OverRelaxation * surplus / _layout.Size(t), Marks(t), Pushed(t));
        }
    }

    /// <summary>Moves a multiplier to where its inequality is just kept, but not below zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Adjust(ref Multiplier multiplier)
    {
        Inequality rule = multiplier.Rule;
        double excess = 0;
        double curvature = 0;
        for (int k = 0; k < rule.Length; k++)
        {
            int t = rule[k].Situation;
            (double onFit, double squares) = rule.RowOf(rule[k]).Measure(Marks(t), Pushed(t));
            excess += onFit;
            curvature += squares / WeightOf(t);
        }

        double step = Math.Max(OverRelaxation * excess / curvature, -multiplier.Value);
        if (step == 0)
        {
            return;
        }

        multiplier.Value += step;
        for (int k = 0; k < rule.Length; k++)
        {
            int t = rule[k].Situation;
            rule.RowOf(rule[k]).Subtract(step / WeightOf(t), Marks(t), Pushed(t));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> Marks(int situation) => _marks.AsSpan(_layout.Start(situation), _layout.Size(situation));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Pushed(int situation) => _pushed.AsSpan(_layout.Start(situation), _layout.Size(situation));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double WeightOf(int situation) => metric[_layout.Start(situation)];

    private struct Multiplier(Inequality rule)
    {
        public readonly Inequality Rule = rule;
        public double Value;
    }
}
