using RumTest.Data;
using RumTest.Estimation;
using RumTest.Models;
using RumTest.Models.Budgets;
using RumTest.Patches;
using RumTest.Pricing;

namespace RumTest.Inference.Bounds;

/// <summary>
/// Estimated bounds on the share of the population that is better off at one period's prices than at another's
/// (Deb, Kitamura, Quah and Stoye).
/// </summary>
public sealed class WelfareBound
{
    // The kinds of type: any at all, those that allow a ranking with Than first, and those that allow Period first.
    private const int AnyType = 0;
    private const int MayPreferThan = 1;
    private const int MayPreferPeriod = 2;

    private WelfareBound(
        KsTestResult test,
        string period,
        string than,
        double lower,
        double upper,
        ConfidenceInterval? interval
    )
    {
        Test = test;
        Window = test.Window;
        Group = test.Group;
        Statistic = test.Statistic;
        Period = period;
        Than = than;
        Lower = lower;
        Upper = upper;
        Interval = interval;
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

    /// <summary>The lower end of the confidence interval. Empty without one, or when the model is rejected.</summary>
    public double? ConfidenceLower => Interval?.Lower;

    /// <summary>The upper end of the confidence interval. Empty without one, or when the model is rejected.</summary>
    public double? ConfidenceUpper => Interval?.Upper;

    /// <summary>Whether the confidence interval holds no value at all. Empty without one.</summary>
    public bool? ModelRejected => Interval?.IsEmpty;

    /// <summary>The confidence interval with the options that gave it, when one was asked for.</summary>
    public ConfidenceInterval? Interval { get; }

    /// <summary>How much each budget counted, in the bounds and in the interval: Equal or SampleSize.</summary>
    public string Weighting => Test.Weighting;

    /// <summary>The test whose fit the bounds are about.</summary>
    internal KsTestResult Test { get; }

    internal static WelfareBound Of(
        BudgetData data,
        string period,
        string than,
        PatchOptions options,
        RunContext context,
        IntervalOptions? confidence = null,
        Weighting weighting = Estimation.Weighting.Auto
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
            new TestOptions { Weighting = weighting },
            context
        );
        Fit fit = test.Fit;
        IPricer anyType = test.Problem.Pricing.CreatePricer();
        TypeFamily? thanFirst = TypeFamily.Ordering(patches, s, t, context);
        TypeFamily? periodFirst = TypeFamily.Ordering(patches, t, s, context);
        IPricer?[] pricerOfKind = [anyType, thanFirst?.CreatePricer(), periodFirst?.CreatePricer()];
        using var programme = new MixtureProgramme(
            Array.ConvertAll(fit.Mixture.Types, type => new KindedType(type, AnyType)),
            fit.Mixture.Weights,
            fit.Scores(),
            Price,
            OrderOf(BelowSets.Of(patches), t, s)
        );

        // A type that allows no ranking with s first has revealed t to be better, and so costs one.
        double lower = programme.Minimise([1, 0, 1], "The lower bound", context);
        double upper = 1 - programme.Minimise([1, 1, 0], "The upper bound", context);
        lower = Math.Clamp(Math.Min(lower, upper), 0, 1);
        upper = Math.Clamp(upper, 0, 1);
        ConfidenceInterval? interval = confidence is null ? null : FindInterval(confidence);
        return new WelfareBound(test, data.Periods[t], data.Periods[s], lower, upper, interval);

        ConfidenceInterval FindInterval(IntervalOptions asked)
        {
            TestProblem problem = test.Problem;
            var bootstrap = new IntervalBootstrap(problem, asked, context);
            ValuedTypes types = WelfareValues.Of(thanFirst, periodFirst, asked.Bootstrap);
            string subject = $"the share better off in {data.Periods[t]} than in {data.Periods[s]}";
            ConfidenceInterval found = bootstrap.Around(lower, upper, types, subject, context);
            problem.Sample.ReportRedraws(asked.Bootstrap.Seed, context);
            return found;
        }

        // The best type of all, and the best of the kind that costs nothing.
        IEnumerable<KindedType> Price(double[] scores, double[] costs)
        {
            yield return new KindedType(anyType.Best(scores, data.PeriodCount, context), AnyType);

            int freeKind = costs[MayPreferThan] == 0 ? MayPreferThan : MayPreferPeriod;
            if (pricerOfKind[freeKind] is { } pricer)
            {
                yield return new KindedType(pricer.Best(scores, data.PeriodCount, context), freeKind);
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
}
