using Google.OrTools.LinearSolver;

namespace RumTest.Questions;

/// <summary>Bounds mean demand on a new budget, over the mixtures that give the estimate's projection (Kitamura and Stoye 2019).</summary>
internal static class DemandBounds
{
    public static DemandBound[] Of(
        BudgetData data,
        double[] prices,
        double expenditure,
        PatchOptions patchOptions,
        TestOptions options,
        RunContext context,
        IntervalOptions? confidence = null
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
        sample.WarnOfFewHouseholds(data.Window, context);
        var allTypes = new TypeFamily(BudgetDomain.Of(patches), context);
        TestProblem problem = ObservedProblem(allTypes, sample, options.Weighting);
        IntervalBootstrap? bootstrap = confidence is null ? null : new IntervalBootstrap(problem, confidence, context);
        DemandValues? values = confidence is null ? null : new DemandValues(allTypes, confidence.Bootstrap, context);
        IPricer pricer = allTypes.Pricing.CreatePricer();
        var projector = new Projector(
            problem.Metric,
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
            [.. projector.Residual.ToArray().Select((residual, option) => residual * problem.Metric[option])],
            (scores, costs) => [Price(scores, costs)],
            PatchOfLastBudget(allTypes.Types.Sets)
        );
        Budget newBudget = patches.Budgets[^1];
        TestDescription description = new BudgetDesign(patches).Describe(options);
        Account account = Account.Of(description, allTypes.Types, sample, problem.Weighting) with { NamesSize = true };
        DemandBound[] bounds = [.. data.Goods.Select(BoundOf)];
        if (confidence is not null)
        {
            sample.ReportRedraws(confidence.Bootstrap.Seed, context);
        }

        return bounds;

        DemandBound BoundOf(string good, int index)
        {
            double[] leastShares = LeastShares(newBudget, geometry, index, sign: 1, context);
            double lower = programme.Minimise(leastShares, $"The least share of {good}", context);
            double[] negatedGreatestShares = LeastShares(newBudget, geometry, index, sign: -1, context);
            double upper = -programme.Minimise(negatedGreatestShares, $"The greatest share of {good}", context);
            lower = Math.Clamp(lower, 0, 1);
            upper = Math.Clamp(upper, 0, 1);
            ValuedTypes? types = values?.Of(
                Array.ConvertAll(leastShares, share => Math.Clamp(share, 0, 1)),
                Array.ConvertAll(negatedGreatestShares, negated => Math.Clamp(0 - negated, 0, 1))
            );
            ConfidenceInterval? interval = bootstrap?.Around(lower, upper, types!, $"the share of {good}", context);
            return new DemandBound
            {
                Window = description.Window,
                Group = description.Group,
                Good = good,
                LowerShare = lower,
                UpperShare = upper,
                QuantityPerShare = expenditure / prices[index],
                Estimator = sample.Estimator.ToString(),
                Weighting = problem.Weighting.ToString(),
                Interval = interval,
                Provenance = Describe(interval),
            };
        }

        Provenance Describe(ConfidenceInterval? interval)
        {
            Provenance described = account.ToProvenance();
            described.Say(
                "We bound mean demand on a new budget over all mixtures that fit the estimates best (Kitamura and Stoye 2019)."
            );
            bootstrap?.DescribeIn(described, description, interval!);
            described.AddLabel(
                "New prices",
                $"({string.Join(", ", prices.Select(price => Figures.Plain(price)))})",
                "new prices "
            );
            described.AddLabel("Expenditure", Figures.Plain(expenditure), "new expenditure ");
            return described;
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

    /// <summary>The test on the observed budgets alone, with the finer patches that the new one cuts them into.</summary>
    private static TestProblem ObservedProblem(TypeFamily allTypes, ChoiceSample sample, Weighting weighting)
    {
        BelowSets sets = allTypes.Types.Sets;
        ulong observed = BitSet.All(sample.Layout.SituationCount);
        ulong[][] perBudget = [.. sample.Layout.Situations.Select(WithoutNewBudget)];
        var budgets = new BudgetDomain(new BelowSets(perBudget), [.. allTypes.Types.Domain.Situations.SkipLast(1)], null);
        var pricing = new PricingPlan(allTypes.Pricing.Method, allTypes.CreatePricer);
        return new TestProblem(new BudgetRankings(budgets), sample, pricing, weighting);

        ulong[] WithoutNewBudget(int budget) => Array.ConvertAll(sets.On(budget).ToArray(), below => below & observed);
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
}
