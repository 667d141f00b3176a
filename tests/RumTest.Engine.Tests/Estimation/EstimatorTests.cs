using RumTest.Tests.Numerics;

namespace RumTest.Tests.Estimation;

public class EstimatorTests
{
    private static BudgetData Population(int households = 150) =>
        new SimulatedPopulation(4, 3, households, 0.5, 3).Draw(RunContext.Silent);

    private static BudgetData Changed(BudgetData data, Func<PeriodSample, PeriodSample> change) =>
        Designs.Data([.. data.Samples.Select(change)]);

    [Fact]
    public void Survey_statistics_match_the_reference_under_every_estimator() =>
        Assert.All(Reference.SurveyRows("fes-estimators"), row =>
        {
            var options = new TestOptions
            {
                Estimator = Enum.Parse<Estimator>(row["estimator"]),
                Degree = row["degree"] == "" ? 3 : row.Whole("degree"),
            };
            Assert.Equal(row.Number("statistic"), row.Window.Test(options).Statistic, 1e-5);
        });

    [Theory]
    [InlineData(Estimator.Series, 1)]
    [InlineData(Estimator.Series, 5)]
    [InlineData(Estimator.ControlFunction, 1)]
    [InlineData(Estimator.ControlFunction, 3)]
    [InlineData(Estimator.ControlFunction, 4)]
    public void Lanes_agree_with_the_plain_formulas_and_with_each_other(Estimator estimator, int degree)
    {
        // Rounding makes households share an expenditure.
        PatchSet patches = Changed(Population(), sample =>
                sample with
                {
                    Expenditure = Array.ConvertAll(sample.Expenditure, Math.Round),
                }
            )
            .Patches();
        Observations period = HouseholdObservations.Prepare(patches.Budgets[0].Households!, estimator, degree);
        var random = new Random(degree);
        double[] drawn = [.. period.Group.Select(_ => (double)random.Next(3))];
        double[][] results = Array.ConvertAll(CholeskyFactorTests.Widths, width =>
        {
            LaneEstimator lanes = LaneEstimator.For([period], width);
            for (int i = 0; i < lanes.Multiplicities.Length; i++)
            {
                lanes.Multiplicities[i] = i % lanes.Lanes == lanes.Lanes - 1 ? drawn[i / lanes.Lanes] : 1;
            }

            Assert.Equal(0UL, lanes.Estimate(period));
            return lanes.GroupSums.ToArray().Where((_, i) => i % lanes.Lanes == lanes.Lanes - 1).ToArray();
        });

        Close.Equal(PlainGroupSums(period, drawn), results[0], 1e-8);
        Assert.All(results, result => Assert.Equal(results[0], result));
    }

    [Fact]
    public void Auto_follows_the_data()
    {
        BudgetData plain = Changed(Population(), sample => sample with { Instrument = null });
        BudgetData rounded = Changed(plain, sample =>
            sample with
            {
                Expenditure = [.. sample.Expenditure.Select((_, i) => 100 + (i % 3 * 0.1))],
            }
        );
        Assert.Equal(
            ["ControlFunction", "Series", "Frequency"],
            new[] { Population(), plain, rounded }.Select(data => data.Test().Estimator)
        );
    }

    [Fact]
    public void Samples_that_cannot_carry_the_regression_are_refused()
    {
        Stages.Fails("TooFewHouseholds", () => Population(10).Test());
        Stages.Fails("NoInstrument", () => Designs.Small(1).Test(new() { Estimator = Estimator.ControlFunction }));
        Stages.Fails("SingularRegression", () => Designs.Small(1).Test(new() { Estimator = Estimator.Kernel }));
        Stages.Fails("SingularRegression", () =>
            Changed(Population(), sample =>
                    sample with
                    {
                        Instrument = [.. sample.Expenditure.Select((_, i) => i % 3 * 7.3)],
                    }
                )
                .Test()
        );
        Stages.Fails("SingularRegression", () =>
            Changed(Population(), sample =>
                    sample with
                    {
                        Expenditure = [.. sample.Expenditure.Select((_, i) => 90.0 + (i % 3))],
                    }
                )
                .Test()
        );
    }

    [Fact]
    public void Resamples_have_the_binomial_variance_and_are_the_same_stored_or_not()
    {
        var sample = HouseholdSample.Of(Population().Patches(), Estimator.Frequency, 3, RunContext.Silent);
        DrawReader fresh = sample.Resample(5, 0, RunContext.Silent).CreateReader(),
            stored = sample.Resample(5, 1000, RunContext.Silent).CreateReader();
        double[][] draws = [.. Enumerable.Range(0, 4000).Select(replication => Read(stored, replication))];
        Assert.All([0, 13, 999, 1000], replication => Assert.Equal(draws[replication], Read(fresh, replication)));
        double variance = sample
            .Estimate.Select((share, i) => draws.Average(draw => Math.Pow(draw[i] - share, 2)))
            .Sum();
        Assert.Equal(1, variance / sample.Estimate.Sum(share => share * (1 - share) / 150), 0.03);

        double[] Read(DrawReader reader, int replication)
        {
            var draw = new double[sample.Estimate.Length];
            reader(replication, draw);
            return draw;
        }
    }

    private static double[] PlainGroupSums(Observations period, double[] drawn)
    {
        int[] all = [.. Enumerable.Range(0, period.Count)];
        double[] w = period.LogExpenditure!,
            e = new double[w.Length];
        if (period.Instrument is { } z)
        {
            double[][] powers =
            [
                .. z.Select(value => Enumerable.Range(0, period.Degree + 1).Select(k => Math.Pow(value, k)).ToArray()),
            ];
            double v = Math.Pow(w.Length, -1.0 / 3);
            e =
            [
                .. all.Select(h =>
                        Math.Clamp(Weights(powers, powers[h]).Where((_, j) => w[j] <= w[h]).Sum(), -v, 1 + v)
                    )
                    .Select(x =>
                        x < v ? (x + v) * (x + v) / (4 * v)
                        : x > 1 - v ? 1 - ((1 - x + v) * (1 - x + v) / (4 * v))
                        : x
                    ),
            ];
        }

        (int A, int B)[] terms =
        [
            .. from a in Enumerable.Range(0, period.Degree + 1)
            from b in Enumerable.Range(0, period.Instrument is null ? 1 : period.Degree + 1 - a)
            select (a, b),
        ];
        double[] weights = Weights(
            [.. all.Select(h => terms.Select(t => Math.Pow(w[h], t.A) * Math.Pow(e[h], t.B)).ToArray())],
            [.. terms.Select(t => t.A == 0 ? 1.0 / (t.B + 1) : 0)]
        );
        return
        [
            .. Enumerable
                .Range(0, period.GroupCount)
                .Select(group => all.Where(h => period.Group[h] == group).Sum(h => weights[h])),
        ];

        double[] Weights(double[][] basis, double[] at)
        {
            double[] solved = BruteForce.Solve(
                [
                    .. at.Select(
                        (_, a) => at.Select((_, b) => all.Sum(h => drawn[h] * basis[h][a] * basis[h][b])).ToArray()
                    ),
                ],
                at
            );
            return [.. all.Select(h => drawn[h] * BruteForce.Dot(basis[h], solved))];
        }
    }
}
