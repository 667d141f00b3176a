using System.Globalization;

namespace RumTest.Tests.Inference;

public sealed class IntervalTests
{
    private static readonly PatchOptions ByPrices = new() { Model = PreferenceModel.PricePreference };
    private static readonly IntervalOptions Usual = new(0.95, new BootstrapOptions());
    private static readonly IntervalOptions Quick = new(0.9, new BootstrapOptions { Replications = 99 });

    public static TheoryData<int> Seeds => Designs.Seeds(8);

    [Fact]
    public void Welfare_intervals_match_the_reference()
    {
        BudgetData survey = new AuthorsFolder(TestFiles.Outside("fes"), "DKSQ").Read(3, RunContext.Silent);
        Assert.All(Reference.Rows("welfare-intervals"), row =>
        {
            BudgetData years = BudgetWindows.Between(survey, row["first"], row["last"]);
            WelfareBound bound = WelfareBounds.Of(
                years,
                row["period"],
                row["than"],
                new() { Interval = Usual },
                RunContext.Silent
            );
            AssertMatches(row, bound.ConfidenceLower, bound.ConfidenceUpper);
        });
    }

    [Fact]
    public void Demand_intervals_match_the_reference() => Assert.All(Reference.SurveyRows("demand-intervals"), row =>
        {
            double[] prices = Array.ConvertAll(row["price"].Split(' '), text =>
                double.Parse(text, CultureInfo.InvariantCulture)
            );
            var options = new TestOptions { Estimator = Enum.Parse<Estimator>(row["estimator"]) };
            double spent = row.Number("expenditure");
            DemandBound[] bounds = DemandBounds.Of(
                row.Window,
                new(prices, spent),
                new() { Test = options, Interval = Usual },
                RunContext.Silent
            );
            DemandBound bound = bounds[row.Whole("good") - 1];
            AssertMatches(row, bound.ConfidenceLower, bound.ConfidenceUpper);
        });

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_statistic_of_a_welfare_share_agrees_with_all_types_listed(int seed)
    {
        PatchSet patches = Designs.Small(seed, goods: 3, periods: 4).Patches(ByPrices);
        ValuedTypes types = WelfareValues.Of(
            FamilyOf(patches, patches.PeriodCount).Ordering(1, 0),
            FamilyOf(patches, patches.PeriodCount).Ordering(0, 1),
            new BootstrapOptions()
        );
        AssertSameDistances(types, ListWelfare(patches), patches.Test().Problem.Sample.Estimate, patches.Layout);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_statistic_and_the_centre_of_a_demand_share_agree_with_all_types_listed(int seed)
    {
        BudgetData data = Designs.Small(seed, goods: 3, periods: 3);
        double[] plane = [.. data.Samples[0].Prices.Zip(data.Samples[1].Prices, (a, b) => (a + b) / 24.1)];
        PatchSet patches = PatchFinder.FindWith(data, plane, new(), RunContext.Silent).Patches;
        ChoiceSample sample = HouseholdSample.Of(patches, Estimator.Frequency, 0, RunContext.Silent);
        int observed = sample.Estimate.Length;
        var random = new Random(seed);
        double[] least = [.. Enumerable.Range(0, patches.PatchCount - observed).Select(_ => random.Next(3) / 5.0)];
        double[] greatest = Array.ConvertAll(least, share => share + (random.Next(1, 4) / 5.0));
        TypeFamily all = FamilyOf(patches, patches.PeriodCount - 1);
        ValuedTypes types = new DemandValues(all, new BootstrapOptions(), RunContext.Silent).Of(least, greatest);
        var listed = new ListedSlices([
            .. from type in BruteForce.RationalTypes(patches)
            from shares in new[] { least, greatest }
            select (type[..^1], shares[type[^1] - observed]),
        ]);
        AssertSameDistances(types, listed, sample.Estimate, sample.Layout);
    }

    /// <summary>The plain bootstrap on the same resamples rejects each end, and accepts the value just inside it.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void The_ends_are_where_a_bootstrap_over_all_types_changes_its_verdict(int seed)
    {
        BudgetData data = Crossing(seed);
        WelfareBound bound = WelfareBounds.Of(data, "1", "2", new() { Interval = Quick }, RunContext.Silent);
        PatchSet patches = data.Patches(ByPrices);
        ListedSlices listed = ListWelfare(patches);
        ChoiceSample sample = patches.Test().Problem.Sample;
        DrawReader read = sample.Resample(1, 99, RunContext.Silent).CreateReader();
        double tau = Math.Sqrt(Math.Log(200) / 200);
        (double lower, double upper) = (bound.ConfidenceLower!.Value, bound.ConfidenceUpper!.Value);
        Assert.Equal([false, true, true, false], new[] { lower, lower + 1e-4, upper - 1e-4, upper }.Select(Accepts));

        bool Accepts(double value)
        {
            double[] estimate = sample.Estimate;
            double statistic = listed.SquaredDistance(estimate, 1, value);
            double[] shifted = [.. estimate.Zip(listed.Centre(value, estimate.Length), (a, c) => a - (tau * c))];
            double[] fit = [.. shifted.Zip(listed.Residual(shifted, 1 - tau, value), (a, left) => a - left)];
            var draw = new double[estimate.Length];
            int atLeast = 0;
            for (int replication = 0; replication < 99; replication++)
            {
                read(replication, draw);
                double[] target = [.. fit.Select((fitted, i) => fitted + draw[i] - estimate[i])];
                atLeast += listed.SquaredDistance(target, 1 - tau, value) >= statistic ? 1 : 0;
            }

            return atLeast / 99.0 > 0.1;
        }
    }

    [Theory]
    [InlineData(Estimator.Frequency, Resampling.Fitted, Tightening.Sampled)]
    [InlineData(Estimator.Kernel, Resampling.Sample, Tightening.Exact)]
    [InlineData(Estimator.Series, Resampling.Auto, Tightening.Auto)]
    [InlineData(Estimator.ControlFunction, Resampling.Auto, Tightening.Sampled)]
    public void Every_estimator_gives_one_answer_on_any_threads(
        Estimator estimator,
        Resampling resampling,
        Tightening tightening
    )
    {
        BudgetData data = new SimulatedPopulation(4, 3, 300, 0, 1).Draw(RunContext.Silent);
        IntervalOptions asked = Quick with
        {
            Bootstrap = Quick.Bootstrap with { Resampling = resampling, Tightening = tightening },
        };
        var options = new TestOptions { Estimator = estimator };
        DemandBound[] bounds = On(threads: 1);
        Assert.Equal(bounds.Select(Ends), On(threads: 3).Select(Ends));
        Assert.All(bounds, bound =>
        {
            Assert.InRange(bound.ConfidenceLower!.Value, bound.LowerShare - 0.2, bound.LowerShare);
            Assert.InRange(bound.ConfidenceUpper!.Value, bound.UpperShare, bound.UpperShare + 0.2);
            Assert.Equal(tightening == Tightening.Sampled ? "Sampled" : "Exact", bound.Interval!.Tightening);
        });

        DemandBound[] On(int threads) =>
            DemandBounds.Of(
                data,
                new([1, 1, 1], 100),
                new() { Test = options, Interval = asked },
                new() { Threads = threads }
            );
    }

    [Fact]
    public void Copies_of_a_household_narrow_the_interval_unless_they_share_a_cluster()
    {
        BudgetData once = Crossing(1);
        double margin = Margin(once);
        Assert.InRange(Margin(Copied(clustered: false)), 0.35 * margin, 0.65 * margin);
        Assert.InRange(Margin(Copied(clustered: true)), 0.8 * margin, 1.2 * margin);

        static int[] ClustersOf(int t) => [.. Enumerable.Range(0, 800).Select(row => (200 * t) + (row % 200))];

        BudgetData Copied(bool clustered) =>
            Designs.Data(
                [
                    .. once.Samples.Select((sample, t) => sample with
                    {
                        Shares = [.. Enumerable.Repeat(sample.Shares, 4).SelectMany(shares => shares)],
                        Expenditure = [.. Enumerable.Repeat(1.0, 800)],
                        Cluster = clustered ? ClustersOf(t) : null,
                    }),
                ],
                clustered ? [.. Enumerable.Range(0, 600).Select(cluster => $"{cluster}")] : null
            );
    }

    [Fact]
    public void Unequal_weights_widen_the_interval()
    {
        BudgetData plain = Crossing(1);
        double[] weights = [.. Enumerable.Range(0, 200).Select(row => row % 4 == 0 ? 1000.0 : 1)];
        BudgetData weighted = Designs.Data([.. plain.Samples.Select(sample => sample with { Weight = weights })]);
        Assert.InRange(Margin(weighted) / Margin(plain), 1.4, 2.8);
    }

    [Fact]
    public void An_empty_interval_is_reported_as_a_rejection()
    {
        // Everyone buys only the dearer good, so each period is revealed better than the other.
        BudgetData data = OnTwoBudgets([0, 1], [1, 0]);
        List<string> warnings = [];
        WelfareBound bound = WelfareBounds.Of(
            data,
            "1",
            "2",
            new() { Interval = Quick },
            new RunContext { Warn = warnings.Add }
        );
        Assert.Equal((true, null, null), (bound.ModelRejected, bound.ConfidenceLower, bound.ConfidenceUpper));
        Assert.Contains("reject the model at the 10% level", Assert.Single(warnings));
        Assert.Null(WelfareBounds.Of(data, "1", "2", new(), RunContext.Silent).ModelRejected);
    }

    [Fact]
    public void A_share_at_the_end_of_its_range_is_accepted()
    {
        WelfareBound bound = WelfareBounds.Of(
            OnTwoBudgets([1, 0], [1, 0]),
            "1",
            "2",
            new() { Interval = Quick },
            RunContext.Silent
        );
        Assert.Equal((1, 1), (bound.Lower, bound.ConfidenceUpper));
    }

    [Fact]
    public void An_interval_stops_when_asked()
    {
        using var stop = new CancellationTokenSource();
        var context = new RunContext { Cancellation = stop.Token, Progress = StopOnceTesting };
        Assert.ThrowsAny<OperationCanceledException>(() =>
            WelfareBounds.Of(Crossing(1), "1", "2", new() { Interval = Usual }, context)
        );

        void StopOnceTesting(string activity, long done, long total)
        {
            if (activity == Forecast.Replications)
            {
                stop.Cancel();
            }
        }
    }

    private static (double?, double?) Ends(DemandBound bound) => (bound.ConfidenceLower, bound.ConfidenceUpper);

    /// <summary>How much wider the interval is than the bounds.</summary>
    private static double Margin(BudgetData data)
    {
        WelfareBound bound = WelfareBounds.Of(data, "1", "2", new() { Interval = Usual }, RunContext.Silent);
        return bound.ConfidenceUpper!.Value - bound.ConfidenceLower!.Value - (bound.Upper - bound.Lower);
    }

    private static void AssertMatches(ReferenceRow row, double? lower, double? upper)
    {
        Assert.Equal(row.Number("lower95"), lower!.Value, 0.005);
        Assert.Equal(row.Number("upper95"), upper!.Value, 0.005);
    }

    private static void AssertSameDistances(
        ValuedTypes types,
        ListedSlices listed,
        double[] estimate,
        OptionLayout layout
    )
    {
        var projector = new SliceProjector(Metric.Equal(layout), types.CreatePricer());
        foreach ((double part, double mass) in ((double, double)[])[(0.5, 1), (0, 1), (0.93, 0.8), (0.1, 1), (1, 0.8)])
        {
            double value = types.Least + (part * (types.Greatest - types.Least));
            var slice = new Slice(mass, types.Clear(value));
            double distance = projector.Project(estimate, slice, projector.Master.Types(), CancellationToken.None);

            // At an end of the range, the clearance moves the value by 1e-6.
            Assert.Equal(listed.SquaredDistance(estimate, mass, value), distance, slice.Value == value ? 1e-8 : 2e-5);
            if (types.Least < types.Greatest)
            {
                Close.Equal(listed.Centre(value, estimate.Length), types.Centre(value), 1e-12);
            }
        }
    }

    /// <summary>For period 1 against period 2.</summary>
    private static ListedSlices ListWelfare(PatchSet patches)
    {
        return new ListedSlices([
            .. from type in BruteForce.RationalTypes(patches)
            from value in (double[])[0, 1]
            where value == 0 ? !HasPath(type, "1", "2") : !HasPath(type, "2", "1")
            select (type, value),
        ]);

        bool HasPath(int[] type, string from, string to) =>
            patches.Patches[type[int.Parse(to, CultureInfo.InvariantCulture) - 1]]
                .Below.Any(above => above == from || HasPath(type, from, above));
    }

    /// <summary>On each of three budgets that all cross, 200 households with random shares.</summary>
    private static BudgetData Crossing(int seed)
    {
        var random = new Random(seed);
        return Designs.Data([
            .. Enumerable.Range(0, 3).Select(t => new PeriodSample
            {
                Label = $"{t + 1}",
                Prices = [.. Enumerable.Range(0, 3).Select(good => good == t ? 1.5 : 1)],
                Shares = [.. Designs.Prices(random, 200, 3).SelectMany(SpreadShares)],
                Expenditure = [.. Enumerable.Repeat(1.0, 200)],
            }),
        ]);

        static IEnumerable<double> SpreadShares(double[] row) =>
            row.Select(part => Math.Pow(part, 4) / row.Sum(all => Math.Pow(all, 4)));
    }

    /// <summary>Fifty like households at the prices (1, 2), and fifty at (2, 1).</summary>
    private static BudgetData OnTwoBudgets(params double[][] shares) =>
        Designs.Data([
            .. shares.Select((row, t) => new PeriodSample
            {
                Label = $"{t + 1}",
                Prices = [1 + t, 2 - t],
                Shares = [.. Enumerable.Repeat(row, 50).SelectMany(same => same)],
                Expenditure = [.. Enumerable.Repeat(1.0, 50)],
            }),
        ]);

    private static TypeFamily FamilyOf(PatchSet patches, int observed) =>
        new(BudgetDomain.Of(patches), observed, RunContext.Silent);
}
