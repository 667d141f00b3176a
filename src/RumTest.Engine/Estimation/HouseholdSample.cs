using System.Runtime.CompilerServices;

namespace RumTest.Estimation;

/// <summary>A sample that is resampled household by household, or cluster by cluster.</summary>
internal sealed class HouseholdSample : ChoiceSample
{
    /// <summary>A multiple of every number of lanes.</summary>
    private const int Batch = 8;

    private readonly Observations[] _periods;
    private readonly ResamplingUnit[] _units;
    private readonly int[] _optionOfGroup;

    /// <summary>Where each period's groups lie in <see cref="_optionOfGroup"/>.</summary>
    private readonly OptionLayout _groups;

    private HouseholdSample(Observations[] periods, int[] optionOfGroup, double[] effectiveSizes)
    {
        _periods = periods;
        EffectiveSizes = effectiveSizes;
        _optionOfGroup = optionOfGroup;
        _groups = new OptionLayout(periods.Select(period => period.GroupCount));
        _units = ResamplingUnit.Of(periods);
    }

    public override double[]? PapersSizes =>
        Estimator switch
        {
            Estimator.Frequency => base.PapersSizes,
            Estimator.Kernel => Array.ConvertAll(_periods, period => period.Count * period.Bandwidth),
            _ => null,
        };

    public override double[] EffectiveSizes { get; }

    public IReadOnlyList<Observations> Periods => _periods;

    /// <summary>The rows of each cluster that has any. Without clusters, each row is one.</summary>
    public (int Situation, int Row)[][] RowsByCluster => field ??= GroupRowsByCluster();

    /// <summary>The estimate on the budgets that have households, which come first.</summary>
    public static HouseholdSample Of(PatchSet patches, Estimator asked, int degree, RunContext context)
    {
        Budget[] observed = [.. patches.Budgets.TakeWhile(budget => budget.Households is not null)];
        var layout = new OptionLayout(observed.Select(budget => budget.BelowSets.Length));
        int[] optionOfGroup =
        [
            .. observed.SelectMany((budget, t) => budget.PatchOfGroup.Select(patch => layout.Start(t) + patch)),
        ];
        GroupedHouseholds[] households = Array.ConvertAll(observed, budget => budget.Households!);
        return Cautioned(
            households,
            layout,
            optionOfGroup,
            HouseholdObservations.Choose(patches.Data!, asked, context),
            degree
        );
    }

    /// <summary>The estimate of each group of households.</summary>
    /// <param name="estimator">Not Auto.</param>
    public static HouseholdSample OfGroups(GroupedHouseholds[] households, Estimator estimator, int degree)
    {
        var layout = new OptionLayout(households.Select(period => period.GroupSizes.Count));
        return Cautioned(households, layout, [.. Enumerable.Range(0, layout.OptionCount)], estimator, degree);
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
        List<double> effectiveSizes = [];
        int offset = 0;
        foreach (Observations period in periods)
        {
            single.Multiplicities.Fill(1);
            if (single.Estimate(period) != 0)
            {
                string regressors = period.Instrument is null ? "expenditure" : "expenditure or the instrument";
                throw new RumTestException(
                    Fault.InvalidData,
                    "SingularRegression",
                    $"In period {period.Label} the {estimator} estimator is singular: "
                        + $"{regressors} takes too few distinct values, or one determines the other. "
                        + "Lower -Degree, or choose another -Estimator.",
                    period.Label
                );
            }

            AddGroups(single.GroupSums[..period.GroupCount], optionOfGroup.AsSpan(offset), estimate);
            offset += period.GroupCount;

            // The estimator has turned the multiplicities into the households' weights.
            effectiveSizes.Add(KishSize(single.Multiplicities[..period.Count], period) / (degree ?? 1));
        }

        double[] unclipped = [.. estimate];
        Clip(estimate);
        return new HouseholdSample(periods, optionOfGroup, [.. effectiveSizes])
        {
            Layout = layout,
            Estimate = estimate,
            Unclipped = unclipped,
            Counts = counts,
            Estimator = estimator,
            Degree = degree,
        };
    }

    /// <summary>Each household's weight in a period's estimate, by rising expenditure. They sum to one.</summary>
    public static double[] WeightsOf(Observations period)
    {
        LaneEstimator single = LaneEstimator.For([period], SimdWidth.Scalar);
        single.Multiplicities.Fill(1);
        single.Estimate(period);
        double[] weights = single.Multiplicities[..period.Count].ToArray();
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }

    public int OptionOf(int situation, int row) =>
        _optionOfGroup[_groups.Start(situation) + _periods[situation].Group[row]];

    public override Resamples Resample(int seed, int replications, RunContext context)
    {
        Resamples unclipped = ResampleUnclipped(seed, replications, context);
        return new Resamples(Estimate, () => unclipped.CreateReader() + ((_, estimate) => Clip(estimate)));
    }

    public override Resamples ResampleUnclipped(int seed, int replications, RunContext context)
    {
        RequireSeveralClusters();

        // Only the first replications are stored, so memory does not grow with their number.
        long fitting = DrawStore.MostNumbers / _optionOfGroup.Length / Batch * Batch;
        int wanted = Simd.RoundUp(Math.Min(replications, VarianceReplications), Batch);
        int stored = (int)Math.Min(fitting, wanted);
        double[][] tables = StoreDraws(seed, stored, context);
        return new Resamples(Unclipped, () => new Reader(this, seed, tables, stored, context).Read);
    }

    public override Resamples ResampleAround(double[] population, int seed)
    {
        RequireSeveralClusters();
        if (_periods.Any(period => period.Weight is not null || period.Cluster is not null))
        {
            return WildResamples.Around(population, this, seed);
        }

        return Resamples.Multinomial(Layout, _periods.Select(period => period.Label), Sizes, population, seed);
    }

    public override void ReportRedraws(int seed, RunContext context)
    {
        string[] periods = [.. _units.Select(unit => unit.RedrawnPeriod(seed)).OfType<string>()];
        if (periods.Length > 0)
        {
            context.Warn(
                $"Some resamples of {string.Join(", ", periods)} were empty or had a singular regression, "
                    + "and were drawn again. The sample is small for this estimator, "
                    + "so read the p-value with care."
            );
        }
    }

    private static HouseholdSample Cautioned(
        GroupedHouseholds[] households,
        OptionLayout layout,
        int[] optionOfGroup,
        Estimator estimator,
        int degree
    )
    {
        var counts = new long[layout.OptionCount];
        foreach ((int option, int size) in optionOfGroup.Zip(households.SelectMany(period => period.GroupSizes)))
        {
            counts[option] += size;
        }

        HouseholdSample sample = By(estimator);
        sample.Caution = FewHouseholds.CautionOn(sample, By);
        return sample;

        HouseholdSample By(Estimator used)
        {
            int? usedDegree = used is Estimator.Series or Estimator.ControlFunction ? degree : null;
            Observations[] periods = Array.ConvertAll(households, period =>
                HouseholdObservations.Prepare(period, used, usedDegree ?? 0)
            );
            return Of(layout, periods, optionOfGroup, counts, used, usedDegree);
        }
    }

    /// <summary>The size of a plain sample whose mean is as precise as one with these weights (Kish 1965).</summary>
    private static double KishSize(ReadOnlySpan<double> weights, Observations period)
    {
        double total = 0;
        double squares = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            total += weights[i];
            squares += weights[i] * weights[i] / period.RepeatsOf(i);
        }

        return total * total / squares;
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

    private void RequireSeveralClusters()
    {
        if (_units[0].ClusterCount == 1)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "OneCluster",
                "All choices belong to one cluster, so resampling clusters gives no variation. "
                    + "Import the data without the cluster column."
            );
        }
    }

    private (int Situation, int Row)[][] GroupRowsByCluster()
    {
        IEnumerable<(int Situation, int Row)> rows = Layout.Situations.SelectMany(
            t => Enumerable.Range(0, _periods[t].Count),
            (t, row) => (t, row)
        );
        if (_periods[0].Cluster is null)
        {
            return [.. rows.Select(at => new[] { at })];
        }

        var clusters = rows.GroupBy(at => _periods[at.Situation].Cluster![at.Row]).OrderBy(cluster => cluster.Key);
        return [.. clusters.Select(cluster => cluster.ToArray())];
    }

    /// <summary>Per unit, the group sums of the first replications: from the store, or else drawn and kept.</summary>
    private double[][] StoreDraws(int seed, int rows, RunContext context)
    {
        var tables = new double[_units.Length][];
        var missing = new List<(ResamplingUnit Unit, double[] Table)>();
        for (int u = 0; u < _units.Length; u++)
        {
            ResamplingUnit unit = _units[u];
            double[]? found = DrawStore.Find(unit, seed, (long)rows * unit.GroupCount);
            tables[u] = found ?? new double[rows * unit.GroupCount];
            if (found is null)
            {
                missing.Add((unit, tables[u]));
            }
        }

        if (missing.Count > 0 && rows > 0)
        {
            FillTables(missing, seed, rows, context);
            foreach ((ResamplingUnit unit, double[] table) in missing)
            {
                DrawStore.Keep(unit, seed, table);
            }
        }

        return tables;
    }

    /// <summary>Draws in parallel. Each task, one batch of rows of one table, goes to the next free thread.</summary>
    private void FillTables(List<(ResamplingUnit Unit, double[] Table)> tables, int seed, int rows, RunContext context)
    {
        int batches = rows / Batch;
        int total = tables.Count * batches;
        int lastTaken = -1;
        Workers.Run(context, total, inner =>
        {
            LaneEstimator estimator = LaneEstimator.For(_periods, Simd.Best);
            var clusterDraws = new double[_units[0].DrawCount * estimator.Lanes];
            for (int task = TakeTask(); task < total; task = TakeTask())
            {
                (ResamplingUnit unit, double[] table) = tables[task / batches];
                int first = task % batches * Batch;
                for (int row = first; row < first + Batch; row += estimator.Lanes)
                {
                    unit.Draw(seed, row, estimator, clusterDraws, table.AsSpan(row * unit.GroupCount), inner);
                }

                context.Progress("Resampling", task, total);
            }
        });

        int TakeTask() => Interlocked.Increment(ref lastTaken);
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
                ReadOnlySpan<double> sums = source[u].AsSpan(row * groups, groups);
                AddGroups(sums, sample._optionOfGroup.AsSpan(offset), estimate);
                offset += groups;
            }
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
            _clusterDraws = new double[sample._units[0].DrawCount * estimator.Lanes];
            _rows = Array.ConvertAll(sample._units, unit => new double[unit.GroupCount * estimator.Lanes]);
            return estimator;
        }
    }
}
