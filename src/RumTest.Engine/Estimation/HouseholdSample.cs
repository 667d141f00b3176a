using System.Runtime.CompilerServices;
using RumTest.Numerics;
using RumTest.Patches;

namespace RumTest.Estimation;

/// <summary>A sample that is resampled household by household, or cluster by cluster.</summary>
internal sealed class HouseholdSample : ChoiceSample
{
    /// <summary>A multiple of every number of lanes.</summary>
    private const int Batch = 8;

    private readonly Observations[] _periods;
    private readonly ResamplingUnit[] _units;
    private readonly int[] _optionOfGroup;

    private HouseholdSample(Observations[] periods, int[] optionOfGroup) =>
        (_periods, _optionOfGroup, _units) = (periods, optionOfGroup, ResamplingUnit.Of(periods));

    public override double? EffectiveSize =>
        Estimator switch
        {
            Estimator.Frequency => base.EffectiveSize,
            Estimator.Kernel => _periods.Min(period => period.Count * period.Bandwidth),
            _ => null,
        };

    /// <summary>The estimate on the budgets that have households, which come first.</summary>
    public static HouseholdSample Of(PatchSet patches, Estimator asked, int degree, RunContext context)
    {
        Estimator estimator = HouseholdObservations.Choose(patches, asked, context);
        int? usedDegree = estimator is Estimator.Series or Estimator.ControlFunction ? degree : null;
        Budget[] observed = [.. patches.Budgets.TakeWhile(budget => budget.Households is not null)];
        return Of(
            new OptionLayout(observed.Select(budget => budget.BelowSets.Length)),
            Array.ConvertAll(observed, budget =>
                HouseholdObservations.Prepare(budget.Households!, estimator, usedDegree ?? 0)
            ),
            [
                .. observed.SelectMany(
                    (budget, t) => budget.PatchOfGroup.Select(patch => patches.Layout.Start(t) + patch)
                ),
            ],
            [.. observed.SelectMany(budget => budget.HouseholdsPerPatch()).Select(count => (long)count)],
            estimator,
            usedDegree
        );
    }

    /// <param name="optionOfGroup">For the groups of all periods, one period after the other.</param>
    public static HouseholdSample Of(
        OptionLayout layout,
        Observations[] periods,
        int[] optionOfGroup,
        long[] counts,
        Estimator estimator,
        int? degree
    )
    {
        LaneEstimator single = LaneEstimator.For(periods, SimdWidth.Scalar);
        var estimate = new double[layout.OptionCount];
        int offset = 0;
        foreach (Observations period in periods)
        {
            single.Multiplicities.Fill(1);
            if (single.Estimate(period) != 0)
            {
                throw new RumTestException(
                    Fault.InvalidData,
                    "SingularRegression",
                    $"In period {period.Label} the {estimator} estimator is singular: expenditure{(period.Instrument is null ? "" : " or the instrument")} takes too few distinct values, or one determines the other. Lower -Degree, or choose another -Estimator.",
                    period.Label
                );
            }

            AddGroups(single.GroupSums[..period.GroupCount], optionOfGroup.AsSpan(offset), estimate);
            offset += period.GroupCount;
        }

        Clip(estimate);
        return new HouseholdSample(periods, optionOfGroup)
        {
            Layout = layout,
            Estimate = estimate,
            Counts = counts,
            Estimator = estimator,
            Degree = degree,
        };
    }

    public override Func<DrawReader> Resample(int seed, int replications, RunContext context)
    {
        if (_units[0].ClusterCount == 1)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "OneCluster",
                "All choices belong to one cluster, so resampling clusters gives no variation. Import the data without the cluster column."
            );
        }

        // Only the first replications are stored, so memory does not grow with their number.
        long fit = DrawStore.MostNumbers / _optionOfGroup.Length / Batch * Batch;
        int stored = (int)Math.Min(fit, Simd.RoundUp(Math.Min(replications, VarianceReplications), Batch));
        double[][] tables = StoreDraws(seed, stored, context);
        return () => new Reader(this, seed, tables, stored, context).Read;
    }

    public override void ReportRedraws(int seed, RunContext context)
    {
        string[] periods = [.. _units.Select(unit => unit.RedrawnPeriod(seed)).OfType<string>()];
        if (periods.Length > 0)
        {
            context.Warn(
                $"Some resamples of {string.Join(", ", periods)} were empty or had a singular regression, and were drawn again. The sample is small for this estimator, so read the p-value with care."
            );
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddGroups(ReadOnlySpan<double> sums, ReadOnlySpan<int> optionOfGroup, Span<double> estimate)
    {
        for (int group = 0; group < sums.Length; group++)
        {
            estimate[optionOfGroup[group]] += sums[group];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Clip(Span<double> estimate)
    {
        foreach (ref double share in estimate)
        {
            share = Math.Clamp(share, 0, 1);
        }
    }

    private double[][] StoreDraws(int seed, int rows, RunContext context)
    {
        double[]?[] found = Array.ConvertAll(_units, unit => DrawStore.Find(unit, seed, (long)rows * unit.GroupCount));
        double[][] tables = [.. found.Select((table, u) => table ?? new double[rows * _units[u].GroupCount])];
        int[] missing = [.. Enumerable.Range(0, _units.Length).Where(u => found[u] is null)];
        int batches = rows / Batch,
            total = missing.Length * batches,
            next = -1;
        if (total > 0)
        {
            Workers.Run(context, total, inner =>
            {
                LaneEstimator estimator = LaneEstimator.For(_periods, Simd.Best);
                var clusterDraws = new double[_units[0].ClusterCount * estimator.Lanes];
                for (int task; (task = Interlocked.Increment(ref next)) < total;)
                {
                    int u = missing[task / batches],
                        first = task % batches * Batch;
                    for (int row = first; row < first + Batch; row += estimator.Lanes)
                    {
                        _units[u]
                            .Draw(
                                seed,
                                row,
                                estimator,
                                clusterDraws,
                                tables[u].AsSpan(row * _units[u].GroupCount),
                                inner
                            );
                    }

                    context.Progress("Resampling", task, total);
                }
            });
            Array.ForEach(missing, u => DrawStore.Keep(_units[u], seed, tables[u]));
        }

        return tables;
    }

    /// <summary>Reads stored replications, and estimates the later ones a set of lanes at a time.</summary>
    private sealed class Reader(HouseholdSample sample, int seed, double[][] tables, int stored, RunContext context)
    {
        private LaneEstimator? _estimator;
        private double[] _clusterDraws = [];
        private double[][] _rows = [];
        private int _firstRow = -1;

        public void Read(int replication, Span<double> estimate)
        {
            (double[][] source, int row) = replication < stored ? (tables, replication) : Compute(replication);
            estimate.Clear();
            for (int u = 0, offset = 0; u < source.Length; u++)
            {
                int groups = sample._units[u].GroupCount;
                AddGroups(source[u].AsSpan(row * groups, groups), sample._optionOfGroup.AsSpan(offset), estimate);
                offset += groups;
            }

            Clip(estimate);
        }

        private (double[][] Rows, int Row) Compute(int replication)
        {
            _estimator ??= Allocate();
            int row = replication % _estimator.Lanes;
            if (_firstRow != replication - row)
            {
                _firstRow = replication - row;
                for (int u = 0; u < _rows.Length; u++)
                {
                    sample._units[u].Draw(seed, _firstRow, _estimator, _clusterDraws, _rows[u], context);
                }
            }

            return (_rows, row);
        }

        private LaneEstimator Allocate()
        {
            LaneEstimator estimator = LaneEstimator.For(sample._periods, Simd.Best);
            _clusterDraws = new double[sample._units[0].ClusterCount * estimator.Lanes];
            _rows = Array.ConvertAll(sample._units, unit => new double[unit.GroupCount * estimator.Lanes]);
            return estimator;
        }
    }
}
