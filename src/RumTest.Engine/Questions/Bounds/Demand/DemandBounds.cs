using Google.OrTools.LinearSolver;

namespace RumTest.Questions;

/// <summary>
/// Bounds mean demand on a new budget, over the mixtures that give the estimate's projection (Kitamura and Stoye 2019).
/// </summary>
internal static class DemandBounds
{
    private const string Method =
        "We bound mean demand on a new budget over all mixtures that fit the estimates best (Kitamura and Stoye 2019).";

    public static DemandBound[] Of(BudgetData data, NewBudget asked, BoundOptions options, RunContext context)
    {
        NewBudget.RequireOnePerGood(data, asked.Prices, "Price");
        OrTools.RequireLoaded("A demand bound");
        (PatchSet patches, BudgetGeometry geometry) = PatchFinder.FindWith(data, asked.Plane, options.Patches, context);
        var setup = new BudgetBoundSetup(patches, options.Test, context);
        using var run = new BoundRun(setup.Problem, options, context);
        Budget? same = asked.SameAs(patches);
        double[]? means = same is null ? null : MeanShares(same, (HouseholdSample)setup.Problem.Sample, patches);
        if (means is not null)
        {
            string listed = string.Join(", ", data.Goods.Zip(means, (good, mean) => $"{good} {Figures.Fixed(mean, 3)}"));
            run.Caution(
                $"{data}",
                $"This is the budget of period {same!.Label}, where demand needs no bounds. "
                    + $"Its estimated mean shares are {listed}."
            );
        }
        else if (geometry.Crossing == 0)
        {
            context.Warn(
                $"{data}: the new budget crosses no observed one, so the data say nothing of demand on it. "
                    + "Check that -Price and -Expenditure are in the data's units."
            );
        }

        ObservedPricer pricer = setup.All.CreatePricer();
        run.Project(
            picks => Kinded(setup, setup.Extend(picks, pricer, context)),
            timed => (scores, costs, enough) => [Price(scores, costs, enough, timed)]
        );
        var values = new Lazy<DemandValues>(() => new DemandValues(setup.All, options.Interval!.Bootstrap, context));
        BoundEnds[] found = run.Bound(
            $"{data}",
            [.. data.Goods.Select(ValueOf)],
            isExplained: same is not null || geometry.Crossing == 0
        );
        return [.. found.Select(BoundOf)];

        // A type's kind is its patch on the new budget.
        KindedType Price(double[] scores, double[] costs, double enough, RunContext timed)
        {
            Array.ConvertAll(costs, cost => -cost).CopyTo(pricer.LastScores);
            pricer.Price(scores, enough, new int[data.PeriodCount], timed.Cancellation);
            return Kinded(setup, pricer.AllPicks);
        }

        BoundedValue ValueOf(string good, int index)
        {
            double[] least = Array.ConvertAll(LeastShares(patches.Budgets[^1], geometry, index, 1, context), InRange);
            double[] greatest = Array.ConvertAll(
                LeastShares(patches.Budgets[^1], geometry, index, -1, context),
                negated => InRange(0 - negated)
            );
            return new BoundedValue($"the share of {good}", least, Array.ConvertAll(greatest, share => 1 - share), _ =>
                values.Value.Of(least, greatest)
            );
        }

        DemandBound BoundOf(BoundEnds ends, int good)
        {
            Provenance account = run.Describe(setup.Account, Method, ends);
            asked.DescribeIn(account, data.Goods);
            return new DemandBound
            {
                Window = patches.Window,
                Group = patches.Group,
                Good = data.Goods[good],
                LowerShare = ends.Lower,
                UpperShare = ends.Upper,
                QuantityPerShare = asked.Expenditure / asked.Prices[good],
                Estimator = setup.Problem.Sample.Estimator.ToString(),
                Weighting = setup.Problem.Weighting.ToString(),
                Interval = ends.Interval,
                IsFinal = ends.IsFinal,
                Label = options.Label,
                Goods = data.Goods,
                Prices = new NumberList(asked.Prices),
                Expenditure = asked.Expenditure,
                From = asked.From,
                PriceFactor = asked.Factors is null ? null : new NumberList(asked.Factors),
                ObservedPeriod = same?.Label,
                ObservedShare = means?[good],
                Provenance = account,
            };
        }
    }

    private static double InRange(double share) => Math.Clamp(share, 0, 1);

    /// <summary>The new budget may pick any patch that lies below none but the budgets ranked ahead of it.</summary>
    private static KindedType Kinded(BudgetBoundSetup setup, int[] allPicks)
    {
        BelowSets sets = setup.All.Types.Sets;
        int last = sets.BudgetCount - 1;
        int first = sets.Layout.Start(last);
        return setup.Kinded(allPicks, allPicks[last] - first, setup.Ahead(allPicks), last, OpenPatches);

        int[] OpenPatches(ulong ranked) =>
            [
                .. sets
                    .Layout.OptionsOf(last)
                    .Where(patch => sets.OfPatch[patch].Within(ranked))
                    .Select(patch => patch - first),
            ];
    }

    /// <summary>
    /// Each good's share in an observed period, with the households weighted as the estimator weights them.
    /// </summary>
    private static double[] MeanShares(Budget budget, HouseholdSample sample, PatchSet patches)
    {
        PlacedHouseholds households = budget.Households!;
        double[] weights = HouseholdSample.WeightsOf(sample.Periods[Array.IndexOf(patches.Budgets, budget)]);
        return
        [
            .. budget.Prices.Select(
                (_, good) =>
                    households.Order.Zip(weights, (row, weight) => weight * households.Sample.SharesOf(row)[good]).Sum()
            ),
        ];
    }

    /// <summary>Per patch, the least value on its closure of a good's share times the sign.</summary>
    private static double[] LeastShares(
        Budget budget,
        BudgetGeometry geometry,
        int good,
        double sign,
        RunContext context
    )
    {
        using Solver solver = Glop.Create(dual: true);
        Variable[] shares = solver.MakeNumVarArray(budget.Prices.Length, 0, 1);

        // The shares add up to one, and each budget that crosses this one is a wall with the patch on one side.
        Row([.. shares.Select(_ => 1.0)]).SetBounds(1, 1);
        (int Other, Constraint Row)[] walls = Array.ConvertAll(geometry.Crossing.ToIndices(), other =>
            (other, Row(geometry.Excess(other).ToArray()))
        );
        solver.Objective().SetCoefficient(shares[good], sign);
        return Array.ConvertAll(budget.BelowSets, below =>
        {
            foreach ((int other, Constraint wall) in walls)
            {
                if (below.Has(other))
                {
                    wall.SetBounds(double.NegativeInfinity, 0);
                }
                else
                {
                    wall.SetBounds(0, double.PositiveInfinity);
                }
            }

            return solver.Optimum(context);
        });

        Constraint Row(double[] coefficients)
        {
            Constraint row = solver.MakeConstraint();
            double largest = coefficients.Max(Math.Abs);
            foreach ((Variable share, double coefficient) in shares.Zip(coefficients))
            {
                row.SetCoefficient(share, coefficient / largest);
            }

            return row;
        }
    }
}
