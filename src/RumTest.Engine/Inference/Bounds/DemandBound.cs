using Google.OrTools.LinearSolver;
using RumTest.Data;
using RumTest.Estimation;
using RumTest.Models;
using RumTest.Models.Budgets;
using RumTest.Numerics;
using RumTest.Patches;
using RumTest.Pricing;
using RumTest.Projection;
using RumTest.Types;

namespace RumTest.Inference.Bounds;

/// <summary>
/// Estimated bounds on the mean demand for one good on a budget that was not observed (Kitamura and Stoye 2019).
/// They are not a confidence interval.
/// </summary>
public sealed class DemandBound
{
    private readonly double _quantityPerShare;

    private DemandBound(
        BudgetData data,
        string good,
        double lower,
        double upper,
        double quantityPerShare,
        string estimator
    )
    {
        Window = data.Window;
        Group = data.Group;
        Good = good;
        LowerShare = lower;
        UpperShare = upper;
        _quantityPerShare = quantityPerShare;
        Estimator = estimator;
    }

    /// <summary>The label of the window of observed periods.</summary>
    public string Window { get; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; }

    /// <summary>The good whose demand is bounded.</summary>
    public string Good { get; }

    /// <summary>The least mean share of expenditure that goes to the good.</summary>
    public double LowerShare { get; }

    /// <summary>The greatest mean share of expenditure that goes to the good.</summary>
    public double UpperShare { get; }

    /// <summary>The quantity that the lower share buys on the new budget.</summary>
    public double LowerQuantity => LowerShare * _quantityPerShare;

    /// <summary>The quantity that the upper share buys on the new budget.</summary>
    public double UpperQuantity => UpperShare * _quantityPerShare;

    /// <summary>How the choice probabilities were estimated.</summary>
    public string Estimator { get; }

    internal static DemandBound[] Of(
        BudgetData data,
        double[] prices,
        double expenditure,
        PatchOptions patchOptions,
        TestOptions options,
        RunContext context
    )
    {
        if (prices.Length != data.GoodCount)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidPrice",
                $"-Price has {prices.Length} numbers. "
                    + $"Give one for each of the goods {Wording.List(data.Goods)}, in that order.",
                prices
            );
        }

        OrTools.RequireLoaded("A demand bound");
        (PatchSet patches, BudgetGeometry geometry) = PatchFinder.FindWith(
            data,
            Array.ConvertAll(prices, price => price / expenditure),
            patchOptions,
            context
        );
        if (geometry.Crossing == 0)
        {
            context.Warn(
                $"{data}: the new budget crosses no observed one, so the data say nothing of demand on it. "
                    + "Check that -Price and -Expenditure are in the data's units."
            );
        }

        ChoiceSample sample = HouseholdSample.Of(patches, options.Estimator, options.Degree, context);
        BudgetModel model = BudgetModel.Of(patches);
        PricingPlan plan = PricingPlanner.Plan(model, PricingMethod.Auto, null, context);
        IPricer pricer = plan.CreatePricer();
        var projector = new Projector(
            Metric.Equal(sample.Layout),
            new ObservedPricer(pricer, patches.Layout),
            Simd.Best
        );
        projector.Project(sample.Estimate, context, "Steps towards the projection");
        (int[][] types, double[] weights) = projector.Active.ToMixture();
        int observed = sample.Layout.OptionCount;
        int newPatches = patches.PatchCount - observed;
        using var programme = new MixtureProgramme(
            Array.ConvertAll(types, Extend),
            weights,
            projector.Residual.ToArray(),
            (scores, costs) => [Price(scores, costs)],
            PatchOfLastBudget(model.Sets)
        );
        Budget newBudget = patches.Budgets[^1];
        return [.. data.Goods.Select(BoundOf)];

        DemandBound BoundOf(string good, int index)
        {
            double[] leastShares = LeastShares(newBudget, geometry, index, sign: 1, context);
            double lower = programme.Minimise(leastShares, $"The least share of {good}", context);
            double[] negatedGreatestShares = LeastShares(newBudget, geometry, index, sign: -1, context);
            double upper = -programme.Minimise(negatedGreatestShares, $"The greatest share of {good}", context);
            return new DemandBound(
                data,
                good,
                Math.Clamp(lower, 0, 1),
                Math.Clamp(upper, 0, 1),
                expenditure / prices[index],
                sample.Estimator.ToString()
            );
        }

        // A type's kind is its patch on the new budget.
        KindedType Price(double[] scores, double[] costs)
        {
            double[] allScores = [.. scores, .. costs.Select(cost => -cost)];
            int[] type = pricer.Best(allScores, patches.PeriodCount, context);
            return new KindedType(type[..^1], type[^1] - observed);
        }

        // Adds a patch on the new budget that keeps these picks rational.
        KindedType Extend(int[] picks)
        {
            var scores = new double[observed];
            Vectors.AddAt(scores, picks, 1);
            return Price(scores, new double[newPatches]);
        }
    }

    /// <summary>The last budget may pick any patch that lies below none but the budgets ranked ahead of it.</summary>
    private static KindRules PatchOfLastBudget(BelowSets sets)
    {
        int last = sets.BudgetCount - 1;
        ulong[] ofKind = sets.On(last).ToArray();
        return new KindRules(
            last,
            type => [.. type.Picks.Select(patch => sets.OfPatch[patch]), ofKind[type.Kind]],
            ranked => [.. Enumerable.Range(0, ofKind.Length).Where(kind => ofKind[kind].Within(ranked))]
        );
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

    /// <summary>Prices the types of all budgets by what they pick on the observed ones, which come first.</summary>
    private sealed class ObservedPricer(IPricer whole, OptionLayout layout) : IPricer
    {
        private readonly double[] _scores = new double[layout.OptionCount];
        private readonly int[] _type = new int[layout.SituationCount];

        public bool IsCheap => whole.IsCheap;

        public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
        {
            scores.CopyTo(_scores);
            Priced priced = whole.Price(_scores, enough, _type, cancellation);
            _type.AsSpan(0, type.Length).CopyTo(type);
            return priced;
        }
    }
}
