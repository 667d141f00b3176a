namespace RumTest.Tests.Estimation;

public sealed class SurveyDesignTests
{
    private static readonly BudgetData Population = new SimulatedPopulation(5, 3, 300, 0.2, 3).Draw(RunContext.Silent);

    [Theory]
    [InlineData(Estimator.Frequency)]
    [InlineData(Estimator.Kernel)]
    [InlineData(Estimator.Series)]
    [InlineData(Estimator.ControlFunction)]
    public void Equal_weights_change_nothing(Estimator estimator)
    {
        BootstrapResult plain = Population.Test(new() { Estimator = estimator }).PValue();
        BootstrapResult weighted = With(sample => sample with { Weight = [.. sample.Expenditure.Select(_ => 37.3)] })
            .Test(new() { Estimator = estimator })
            .PValue();
        Assert.True(plain.Statistic > 0);
        Assert.Equal((plain.Statistic, plain.PValue, plain.Tau), (weighted.Statistic, weighted.PValue, weighted.Tau));
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.25)]
    public void Whole_weights_give_the_frequencies_of_repeated_rows(double quantile)
    {
        int[] rows = [.. Enumerable.Range(0, 300).SelectMany(h => Enumerable.Repeat(h, 1 + (h % 4)))];
        BudgetData weighted = With(sample =>
            sample with
            {
                Weight = [.. Enumerable.Range(0, 300).Select(h => 1.0 + (h % 4))],
            }
        );
        BudgetData repeated = With(sample =>
            sample with
            {
                Shares = [.. rows.SelectMany(h => sample.SharesOf(h).ToArray())],
                Expenditure = [.. rows.Select(h => sample.Expenditure[h])],
                Instrument = null,
            }
        );
        Assert.Equal(Frequencies(repeated), Frequencies(weighted), (double a, double b) => Math.Abs(a - b) < 1e-12);
        Assert.NotEqual(Frequencies(Population), Frequencies(weighted));

        double[] Frequencies(BudgetData data) =>
            data.Patches(new() { Quantile = quantile }).Test(new() { Estimator = Estimator.Frequency }).Fit.Estimate;
    }

    [Fact]
    public void One_row_per_cluster_changes_p_by_no_more_than_its_noise()
    {
        var options = new BootstrapOptions { Replications = 4000 };
        int next = 0;
        BootstrapResult plain = Population.Test().PValue(options);
        BootstrapResult clustered = With(sample =>
                sample with
                {
                    Cluster = [.. sample.Expenditure.Select(_ => next++)],
                }
            )
            .Test()
            .PValue(options);
        Assert.InRange(plain.PValue!.Value, 0.02, 0.98);
        Assert.Equal(plain.PValue.Value, clustered.PValue!.Value, 3 * Math.Sqrt(2) * plain.PValueStandardError!.Value);
    }

    [Fact]
    public void A_cluster_is_resampled_whole_across_periods()
    {
        // Two periods with the same people and choices move together in every resample, and otherwise do not.
        PeriodSample first = Population.Samples[0],
            other = Population.Samples[1];
        Assert.Equal(0, Gap([.. Enumerable.Range(0, 300)]), 1e-12);
        Assert.True(Gap(null) > 1e-3);

        double Gap(int[]? cluster)
        {
            KsTestResult test = Designs
                .Data([
                    first with
                    {
                        Cluster = cluster,
                    },
                    first with
                    {
                        Label = "twin",
                        Cluster = cluster,
                    },
                    other with
                    {
                        Cluster = cluster,
                    },
                ])
                .Test();
            var draw = new double[test.PatchCount];
            test.Problem.Sample.Resample(1, 8, RunContext.Silent).CreateReader()(3, draw);
            return Math.Abs(draw[0] - draw[test.Problem.Layout.Start(1)]);
        }
    }

    private static BudgetData With(Func<PeriodSample, PeriodSample> change) =>
        Designs.Data([.. Population.Samples.Select(change)]);
}
