using System.Globalization;
using Google.OrTools.LinearSolver;

namespace RumTest.Tests.Inference;

public sealed class BoundTests
{
    private static readonly PatchOptions ByPrices = new() { Model = PreferenceModel.PricePreference };
    private static readonly Lazy<BudgetData> Deflated = new(() =>
        new AuthorsFolder(TestFiles.Outside("fes"), "DKSQ").Read(3, RunContext.Silent)
    );

    public static TheoryData<int> Seeds => Designs.Seeds(10);

    [Fact]
    public void Changes_of_prices_match_the_reference()
    {
        Assert.All(Reference.SurveyRows("reform-welfare"), row =>
        {
            BudgetData years = BudgetWindows.Between(Deflated.Value, row["first"], row["last"]);
            WelfareBound bound = WelfareBounds.OfChange(years, row["from"], FactorsOf(row), new(), RunContext.Silent);
            Close.Equal([row.Number("lower"), row.Number("upper")], [bound.Lower, bound.Upper], 1e-4);
        });
        Assert.All(Reference.Rows("reform-demand"), row =>
        {
            var options = new BoundOptions { Test = new() { Estimator = Estimator.Frequency } };
            var changed = NewBudget.Changed(row.Window, row["from"], FactorsOf(row), new());
            DemandBound bound = DemandBounds.Of(row.Window, changed, options, RunContext.Silent)[row.Whole("good") - 1];
            Close.Equal([row.Number("lower_share"), row.Number("upper_share")], [bound.LowerShare, bound.UpperShare], 1e-4);
        });

        static double[] FactorsOf(ReferenceRow row) =>
            Array.ConvertAll(row["price_factor"].Split(' '), factor =>
                double.Parse(factor, CultureInfo.InvariantCulture)
            );
    }

    [Fact]
    public void Price_preference_matches_the_reference() => Assert.All(Reference.SurveyRows("price-preference"), row =>
        {
            var result = BudgetWindows.Between(Deflated.Value, row["first"], row["last"]).Patches(ByPrices).Test();
            Assert.Equal(
                (3, row.Whole("patches"), "Frequency"),
                (row.Whole("goods"), result.PatchCount, result.Estimator)
            );
            Assert.Equal(row.Number("statistic"), result.Statistic, 1e-5);
        });

    [Fact]
    public void Welfare_bounds_match_the_reference() => Assert.All(Reference.SurveyRows("welfare-bounds"), row =>
        {
            WelfareBound bound = WelfareBounds.Of(
                BudgetWindows.Between(Deflated.Value, row["first"], row["last"]),
                row["period"],
                row["than"],
                new(),
                RunContext.Silent
            );
            Close.Equal([row.Number("lower"), row.Number("upper")], [bound.Lower, bound.Upper], 1e-4);
        });

    [Fact]
    public void Demand_bounds_match_the_reference() => Assert.All(Reference.SurveyRows("demand-bounds"), row =>
        {
            double[] prices = Array.ConvertAll(row["price"].Split(' '), price =>
                double.Parse(price, CultureInfo.InvariantCulture)
            );
            DemandBound bound = DemandBounds.Of(
                row.Window,
                new(prices, row.Number("expenditure")),
                new() { Test = new() { Estimator = Enum.Parse<Estimator>(row["estimator"]) } },
                RunContext.Silent
            )[row.Whole("good") - 1];
            Close.Equal(
                [row.Number("lower_share"), row.Number("upper_share")],
                [bound.LowerShare, bound.UpperShare],
                1e-4
            );
        });

    /// <summary>The figures are from a programme with a column per type, which takes over 500 rounds.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Demand_bounds_on_five_goods_take_few_rounds(int threads)
    {
        int rounds = 0;
        var context = new RunContext
        {
            Threads = threads,
            Progress = (activity, _, _) => rounds += activity.Contains("share of") ? 1 : 0,
        };
        Close.Equal(
            [0, 0.632203231, 0, 0.801271895, 0, 0.671022976, 0.035638046, 0.656081713, 0, 0.767503993],
            SimulatedShares(periods: 7, goods: 5, seed: 2, context),
            1e-7
        );
        Assert.InRange(rounds, 1, 60);
    }

    /// <summary>On these data GLOP once fails to go on from its last basis. The figures are found as above.</summary>
    [Fact]
    public void Demand_bounds_survive_a_lost_basis() =>
        Close.Equal(
            [0.119168686, 0.642593317, 0.101422957, 0.664156693, 0.122106648, 0.606387214],
            SimulatedShares(periods: 11, goods: 3, seed: 5, RunContext.Silent),
            1e-7
        );

    [Fact]
    public void Demand_bounds_stop_between_rounds()
    {
        using var stop = new CancellationTokenSource();
        var context = new RunContext
        {
            Cancellation = stop.Token,
            Progress = (activity, _, _) =>
            {
                if (activity.Contains("share of"))
                {
                    stop.Cancel();
                }
            },
        };
        Assert.ThrowsAny<OperationCanceledException>(() => SimulatedShares(periods: 6, goods: 4, seed: 1, context));
    }

    [Fact]
    public void Undeflated_prices_are_pointed_out()
    {
        List<string> warnings = [];
        BudgetData real = Designs.Small(1, goods: 3);
        PatchFinder.Find(real, ByPrices, new RunContext { Warn = warnings.Add });
        Assert.Empty(warnings);
        PatchFinder.Find(
            Designs.Data([
                .. real.Samples.Select(
                    (sample, t) => sample with { Prices = [.. sample.Prices.Select(price => price * Math.Pow(3, t))] }
                ),
            ]),
            ByPrices,
            new RunContext { Warn = warnings.Add }
        );
        Assert.Contains("undeflated", Assert.Single(warnings));
        Stages.Fails("InvalidEstimator", () => real.Patches(ByPrices).Test(new() { Estimator = Estimator.Series }));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Welfare_bounds_agree_with_a_programme_over_all_types(int seed)
    {
        BudgetData data = Designs.Small(seed, periods: 4);
        PatchSet patches = data.Patches(ByPrices);
        int[][] types = BruteForce.RationalTypes(patches);
        double[] estimate = [.. patches.Patches.Select(patch => patch.Households / 30.0)];
        Assert.Equal(BruteForce.SquaredDistance(types, estimate), patches.Test().SquaredDistance, 1e-9);
        foreach ((string t, string s) in ((string, string)[])[("1", "2"), ("4", "2"), ("3", "1")])
        {
            WelfareBound bound = WelfareBounds.Of(data, t, s, new(), RunContext.Silent);
            Close.Equal(
                [
                    Least(types, estimate, type => Reveals(type, t, s) ? 1 : 0),
                    1 - Least(types, estimate, type => Reveals(type, s, t) ? 1 : 0),
                ],
                [bound.Lower, bound.Upper],
                1e-5
            );
        }

        bool Reveals(int[] type, string better, string worse) =>
            type.Select(i => patches.Patches[i])
                .Single(patch => patch.Period == worse)
                .Below.Any(above => above == better || Reveals(type, better, above));
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Demand_bounds_on_two_goods_agree_with_a_programme_over_all_types(int seed)
    {
        BudgetData data = Designs.Small(seed, goods: 2, periods: 4);
        double[] prices =
        [
            (data.Samples[0].Prices[0] + data.Samples[1].Prices[0]) / 2.01,
            (data.Samples[0].Prices[1] + data.Samples[1].Prices[1]) / 1.99,
        ];
        PatchSet patches = PatchFinder
            .FindWith(data, [prices[0] / 12, prices[1] / 12], new(), RunContext.Silent)
            .Patches;
        double[] estimate =
        [
            .. patches.Patches.Where(patch => patch.Period != "new").Select(patch => patch.Households / 30.0),
        ];

        // The range of the first good's share on each patch, from a fine walk along the line.
        ILookup<string, double> shares = Enumerable
            .Range(0, 200_001)
            .Select(step => step / 200_000.0)
            .ToLookup(share =>
                string.Join(
                    ' ',
                    data.Samples.Where(sample =>
                            (share * sample.Prices[0] / prices[0]) + ((1 - share) * sample.Prices[1] / prices[1]) < 1
                        )
                        .Select(sample => sample.Label)
                )
            );
        Dictionary<string, (double Least, double Most)> range = shares.ToDictionary(
            patch => patch.Key,
            patch => (patch.Min(), patch.Max())
        );
        int[][] types = BruteForce.RationalTypes(patches);
        DemandBound[] bounds = DemandBounds.Of(data, new(prices, 12), new(), RunContext.Silent);
        double lower = Least(types, estimate, type => range[$"{patches.Patches[type[^1]].Below}"].Least),
            upper = -Least(types, estimate, type => -range[$"{patches.Patches[type[^1]].Below}"].Most);
        Close.Equal(
            [lower, upper, 1 - upper, 1 - lower],
            [bounds[0].LowerShare, bounds[0].UpperShare, bounds[1].LowerShare, bounds[1].UpperShare],
            2e-5
        );
        Assert.Equal(bounds[1].UpperShare * 12 / prices[1], bounds[1].UpperQuantity, 1e-12);
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void The_truth_about_a_rational_population_lies_within_the_bounds(int seed)
    {
        // The same people with CES utility in every period, who are better off where their price index is lower.
        var random = new Random(seed);
        double[][] prices = Designs.Prices(random, 7, 3 + (seed % 2));
        (double[] Taste, double Power)[] people =
        [
            .. Designs.Prices(random, 60, prices[0].Length).Select(taste => (taste, 0.9 - (4 * random.NextDouble()))),
        ];
        double[] Terms(int person, double[] price) =>
            [.. price.Zip(people[person].Taste, (p, taste) => Math.Pow(taste, 3) * Math.Pow(p, people[person].Power))];
        double[] Shares(int person, double[] price) =>
            [.. Terms(person, price).Select(term => term / Terms(person, price).Sum())];
        double Index(int person, double[] price) => Math.Log(Terms(person, price).Sum()) / people[person].Power;
        int[] everyone = [.. Enumerable.Range(0, people.Length)];
        BudgetData data = Designs.Data([
            .. prices[..6]
                .Select(
                    (price, t) =>
                        new PeriodSample
                        {
                            Label = $"{t}",
                            Prices = price,
                            Shares = [.. everyone.SelectMany(person => Shares(person, price))],
                            Expenditure = [.. everyone.Select(_ => 1.0)],
                        }
                ),
        ]);

        DemandBound[] demand = DemandBounds.Of(data, new(prices[6], 1), new(), RunContext.Silent);
        Assert.All(demand, (bound, good) =>
            Assert.InRange(
                everyone.Average(person => Shares(person, prices[6])[good]),
                bound.LowerShare - 1e-6,
                bound.UpperShare + 1e-6
            )
        );
        for (int t = 1; t < 6; t++)
        {
            WelfareBound welfare = WelfareBounds.Of(data, $"{t}", "0", new(), RunContext.Silent);
            Assert.InRange(
                everyone.Count(person => Index(person, prices[t]) < Index(person, prices[0])) / 60.0,
                welfare.Lower - 1e-6,
                welfare.Upper + 1e-6
            );
            Assert.True(welfare.Upper - welfare.Lower < 1);
        }
    }

    /// <summary>Each good's lower and upper share, on a new budget that crosses the simulated ones.</summary>
    private static double[] SimulatedShares(int periods, int goods, int seed, RunContext context)
    {
        BudgetData data = new SimulatedPopulation(periods, goods, 500, 0.1, seed).Draw(context);
        DemandBound[] bounds = DemandBounds.Of(data, new([.. Enumerable.Repeat(1.0, goods)], 100), new(), context);
        return [.. bounds.SelectMany(bound => new[] { bound.LowerShare, bound.UpperShare })];
    }

    /// <summary>
    /// The least mean cost over mixtures of all types that give the scaled projection, on the options that the estimate
    /// has.
    /// </summary>
    private static double Least(int[][] types, double[] estimate, Func<int[], double> cost)
    {
        int[][] observed = [.. types.Select(type => type.Where(option => option < estimate.Length).ToArray())];
        double[] fit =
        [
            .. estimate.Zip(BruteForce.Residual(observed, estimate), (share, residual) => share - residual),
        ];
        double mass = fit.Sum() / observed[0].Length;
        using Solver solver = Solver.CreateSolver("CLP");
        Constraint[] rows = Array.ConvertAll(fit, share =>
            solver.MakeConstraint((share / mass) - 1e-9, (share / mass) + 1e-9)
        );
        foreach ((int[] type, int[] picks) in types.Zip(observed))
        {
            Variable weight = solver.MakeNumVar(0, 2, "");
            Array.ForEach(picks, option => rows[option].SetCoefficient(weight, 1));
            solver.Objective().SetCoefficient(weight, cost(type));
        }

        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
