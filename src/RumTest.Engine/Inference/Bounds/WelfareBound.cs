using RumTest.Data;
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
    private const int AnyType = 0,
        MayPreferThan = 1,
        MayPreferPeriod = 2;

    private WelfareBound(KsTestResult test, string period, string than, double lower, double upper) =>
        (Window, Statistic, Period, Than, Lower, Upper) = (test.Window, test.Statistic, period, than, lower, upper);

    public string Window { get; }

    public string Period { get; }

    public string Than { get; }

    public double Lower { get; }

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
        int t = BudgetWindows.IndexOf(data, period, "Period"),
            s = BudgetWindows.IndexOf(data, than, "Than");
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
                $"Welfare bounds take at most {Limits.PeriodsInWindow - 1} periods. Cut the data with Select-BudgetWindow."
            );
        }

        OrTools.RequireLoaded("A welfare bound");
        KsTestResult test = KsTest.Run(
            new BudgetDesign(PatchFinder.Find(data, options with { Model = PreferenceModel.PricePreference }, context)),
            new TestOptions(),
            context
        );
        (Fit fit, int budgets) = (test.Fit, data.PeriodCount);
        IPricer?[] pricers =
        [
            test.Problem.Pricing.CreatePricer(),
            PricerWith(fit.Model, s, t, context),
            PricerWith(fit.Model, t, s, context),
        ];
        using var programme = new MixtureProgramme(
            Array.ConvertAll(fit.Mixture.Types, type => new KindedType(type, AnyType)),
            fit.Mixture.Weights,
            fit.Residual(),
            Price
        );

        // A type that allows no ranking with s first has revealed t to be better, and so costs one.
        double lower = programme.Minimise([1, 0, 1], "The lower bound", context),
            upper = 1 - programme.Minimise([1, 1, 0], "The upper bound", context);
        return new WelfareBound(
            test,
            data.Periods[t],
            data.Periods[s],
            Math.Clamp(Math.Min(lower, upper), 0, 1),
            Math.Clamp(upper, 0, 1)
        );

        IEnumerable<KindedType> Price(double[] scores, double[] costs) =>
            from kind in (int[])[AnyType, costs[MayPreferThan] == 0 ? MayPreferThan : MayPreferPeriod]
            where pricers[kind] is not null
            select new KindedType(
                kind == AnyType
                    ? pricers[kind]!.Best(scores, budgets, context)
                    : pricers[kind]!.Best([.. scores, 0], budgets + 1, context)[..budgets],
                kind
            );
    }

    /// <summary>
    /// Prices the types that allow a ranking with one budget before another, or is null when none does. An extra budget
    /// with a single patch is put below the first, and the second below it.
    /// </summary>
    private static IPricer? PricerWith(ChoiceModel model, int first, int second, RunContext context)
    {
        BelowSets sets = ((BudgetModel)model).Sets;
        ulong link = BitSet.Of(sets.BudgetCount);
        var linked = new BelowSets([
            .. Enumerable
                .Range(0, sets.BudgetCount)
                .Select(t => Array.ConvertAll(sets.On(t).ToArray(), below => t == second ? below | link : below)),
            [BitSet.Of(first)],
        ]);
        ulong ranked = 0;
        while (linked.OpenBudgets(ranked) is ulong open and not 0)
        {
            ranked |= open;
        }

        return ranked == linked.AllBudgets
            ? PricingPlanner
                .Plan(new BudgetModel(linked, [.. model.Members, ""], null), PricingMethod.Auto, null, context)
                .CreatePricer()
            : null;
    }
}
