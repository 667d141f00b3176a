namespace RumTest.Questions;

/// <summary>Bounds the share that is better off, over the mixtures that give the projection (Deb, Kitamura, Quah and Stoye 2023).</summary>
internal static class WelfareBounds
{
    // The kinds of type: any at all, those that allow a ranking with Than first, and those that allow Period first.
    private const int AnyType = 0;
    private const int MayPreferThan = 1;
    private const int MayPreferPeriod = 2;

    public static WelfareBound Of(
        BudgetData data,
        string period,
        string than,
        PatchOptions options,
        RunContext context,
        IntervalOptions? confidence = null,
        Weighting weighting = Weighting.Auto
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
        Provenance account = (test.Account with { NamesSize = true }).ToProvenance();
        account.Say(
            "We bound the share of the population that is better off at one period's prices than at another's over all "
                + "mixtures that fit the estimates best (Deb, Kitamura, Quah and Stoye 2023)."
        );
        return new WelfareBound
        {
            Window = test.Window,
            Group = test.Group,
            Period = data.Periods[t],
            Than = data.Periods[s],
            Lower = lower,
            Upper = upper,
            Statistic = test.Statistic,
            Weighting = test.Weighting,
            Interval = confidence is null ? null : FindInterval(confidence),
            Provenance = account,
        };

        ConfidenceInterval FindInterval(IntervalOptions asked)
        {
            TestProblem problem = test.Problem;
            var bootstrap = new IntervalBootstrap(problem, asked, context);
            ValuedTypes types = WelfareValues.Of(thanFirst, periodFirst, asked.Bootstrap);
            string subject = $"the share better off in {data.Periods[t]} than in {data.Periods[s]}";
            ConfidenceInterval found = bootstrap.Around(lower, upper, types, subject, context);
            problem.Sample.ReportRedraws(asked.Bootstrap.Seed, context);
            bootstrap.DescribeIn(account, test.Description, found);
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
