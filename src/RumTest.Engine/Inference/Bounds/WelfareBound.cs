using RumTest.Data;
using RumTest.Estimation;
using RumTest.Models;
using RumTest.Models.Budgets;
using RumTest.Patches;
using RumTest.Pricing;
using RumTest.Types;

namespace RumTest.Inference.Bounds;

/// <summary>
/// Estimated bounds on the share of the population that is better off at one period's prices than at another's
/// (Deb, Kitamura, Quah and Stoye). They are not a confidence interval.
/// </summary>
public sealed class WelfareBound
{
    // The kinds of type: any at all, those that allow a ranking with Than first, and those that allow Period first.
    private const int AnyType = 0;
    private const int MayPreferThan = 1;
    private const int MayPreferPeriod = 2;

    private WelfareBound(KsTestResult test, string period, string than, double lower, double upper)
    {
        Window = test.Window;
        Group = test.Group;
        Statistic = test.Statistic;
        Period = period;
        Than = than;
        Lower = lower;
        Upper = upper;
    }

    /// <summary>The label of the window of periods.</summary>
    public string Window { get; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; }

    /// <summary>The period at whose prices people are better off.</summary>
    public string Period { get; }

    /// <summary>The period that it is compared with.</summary>
    public string Than { get; }

    /// <summary>The least share of the population that is better off.</summary>
    public double Lower { get; }

    /// <summary>The greatest share of the population that is better off.</summary>
    public double Upper { get; }

    /// <summary>How far the data had to be moved to fit the model.</summary>
    public double Statistic { get; }

    internal static WelfareBound Of(
        BudgetData data,
        string period,
        string than,
        PatchOptions options,
        RunContext context
    )
    {
        int t = BudgetWindows.IndexOf(data, period, "Period");
        int s = BudgetWindows.IndexOf(data, than, "Than");
        if (t == s)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "SamePeriod",
                "-Period and -Than name the same period. Give two different ones.",
                period
            );
        }

        if (data.PeriodCount >= Limits.PeriodsInWindow)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPeriods",
                $"Welfare bounds take at most {Limits.PeriodsInWindow - 1} periods. "
                    + "Cut the data with Select-BudgetWindow."
            );
        }

        OrTools.RequireLoaded("A welfare bound");
        PatchSet patches = PatchFinder.Find(data, options with { Model = PreferenceModel.PricePreference }, context);
        KsTestResult test = KsTest.Run(
            new BudgetDesign(patches),
            new TestOptions { Weighting = Weighting.Equal },
            context
        );
        Fit fit = test.Fit;
        IPricer anyType = test.Problem.Pricing.CreatePricer();
        IPricer? thanFirst = PricerWith(patches, s, t, context);
        IPricer? periodFirst = PricerWith(patches, t, s, context);
        using var programme = new MixtureProgramme(
            Array.ConvertAll(fit.Mixture.Types, type => new KindedType(type, AnyType)),
            fit.Mixture.Weights,
            fit.Residual(),
            Price,
            OrderOf(BelowSets.Of(patches), t, s)
        );

        // A type that allows no ranking with s first has revealed t to be better, and so costs one.
        double lower = programme.Minimise([1, 0, 1], "The lower bound", context);
        double upper = 1 - programme.Minimise([1, 1, 0], "The upper bound", context);
        return new WelfareBound(
            test,
            data.Periods[t],
            data.Periods[s],
            Math.Clamp(Math.Min(lower, upper), 0, 1),
            Math.Clamp(upper, 0, 1)
        );

        // The best type of all, and the best of the kind that costs nothing.
        IEnumerable<KindedType> Price(double[] scores, double[] costs)
        {
            yield return new KindedType(anyType.Best(scores, data.PeriodCount, context), AnyType);

            int freeKind = costs[MayPreferThan] == 0 ? MayPreferThan : MayPreferPeriod;
            IPricer? pricer = freeKind == MayPreferThan ? thanFirst : periodFirst;
            if (pricer is not null)
            {
                // The extra budget's patch scores nothing, and is no part of the type.
                int[] picks = pricer.Best([.. scores, 0], data.PeriodCount + 1, context);
                yield return new KindedType(picks[..^1], freeKind);
            }
        }
    }

    /// <summary>A ranking has one of the two periods first, and so allows that kind besides any type.</summary>
    private static KindRules OrderOf(BelowSets sets, int period, int than)
    {
        return new KindRules(period, Ahead, ranked => [AnyType, ranked.Has(than) ? MayPreferThan : MayPreferPeriod]);

        ulong[] Ahead(KindedType type)
        {
            ulong[] ahead = Array.ConvertAll(type.Picks, patch => sets.OfPatch[patch]);
            if (type.Kind == MayPreferThan)
            {
                ahead[period] |= BitSet.Of(than);
            }
            else if (type.Kind == MayPreferPeriod)
            {
                ahead[than] |= BitSet.Of(period);
            }

            return ahead;
        }
    }

    /// <summary>
    /// Prices the types that allow a ranking with one budget before another, or is null when none does. An extra budget
    /// with a single patch is put below the first, and the second below it.
    /// </summary>
    private static IPricer? PricerWith(PatchSet patches, int first, int second, RunContext context)
    {
        BelowSets sets = BelowSets.Of(patches);
        ulong extraBudget = BitSet.Of(sets.BudgetCount);
        List<ulong[]> perBudget = [.. Enumerable.Range(0, sets.BudgetCount).Select(t => sets.On(t).ToArray())];
        perBudget[second] = Array.ConvertAll(perBudget[second], below => below | extraBudget);
        perBudget.Add([BitSet.Of(first)]);

        var linked = new BelowSets(perBudget);
        if (!AllowsRanking(linked))
        {
            return null;
        }

        var model = new BudgetModel(linked, [.. patches.Periods, ""], null);
        return PricingPlanner.Plan(model, PricingMethod.Auto, null, context).CreatePricer();
    }

    /// <summary>Ranking a budget never closes another, so it is enough to rank all that are open, in turns.</summary>
    private static bool AllowsRanking(BelowSets sets)
    {
        ulong ranked = 0;
        for (ulong open = sets.OpenBudgets(ranked); open != 0; open = sets.OpenBudgets(ranked))
        {
            ranked |= open;
        }

        return ranked == sets.AllBudgets;
    }
}
