namespace RumTest.Questions;

/// <summary>
/// Bounds the share that is better off, over the mixtures that give the projection (Deb, Kitamura, Quah and Stoye 2023).
/// </summary>
internal static class WelfareBounds
{
    // The kinds of type: any at all, those that allow a ranking with Than first, and those that allow Period first.
    private const int AnyType = 0;
    private const int MayPreferThan = 1;
    private const int MayPreferPeriod = 2;

    private const string Method =
        "We bound the share of the population that is better off at one period's prices than at another's over all "
        + "mixtures that fit the estimates best (Deb, Kitamura, Quah and Stoye 2023).";

    /// <summary>For the prices of one observed period against those of another.</summary>
    public static WelfareBound Of(BudgetData data, string period, string than, BoundOptions options, RunContext context)
    {
        int t = BudgetWindows.IndexOf(data, period, "Period");
        int s = BudgetWindows.IndexOf(data, than, "Than");
        if (t == s)
        {
            const string Message = "-Period and -Than name the same period. Give two different ones.";
            throw new RumTestException(Fault.InvalidArgument, "SamePeriod", Message, period);
        }

        RequireRoom(data, extraBudgets: 1);
        RepeatedBudgets.RefuseForBounds(data, ByPrices(options));
        return Between(PatchFinder.Find(data, ByPrices(options), context), t, s, null, options, context);
    }

    /// <summary>For a period's prices times these factors, against its own.</summary>
    public static WelfareBound OfChange(
        BudgetData data,
        string from,
        double[] factors,
        BoundOptions options,
        RunContext context
    )
    {
        NewBudget changed = NewBudget.Changed(data, from, factors, ByPrices(options));
        RequireRoom(data, extraBudgets: 2);
        PatchSet patches = PatchFinder.FindWith(data, changed.Plane, ByPrices(options), context).Patches;
        return Between(patches, data.PeriodCount, BudgetWindows.IndexOf(data, from, "From"), changed, options, context);
    }

    private static PatchOptions ByPrices(BoundOptions options) =>
        options.Patches with
        {
            Model = PreferenceModel.PricePreference,
        };

    private static void RequireRoom(BudgetData data, int extraBudgets)
    {
        OrTools.RequireLoaded("A welfare bound");
        if (data.PeriodCount + extraBudgets > Limits.PeriodsInWindow)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPeriods",
                $"Welfare bounds take at most {Limits.PeriodsInWindow - extraBudgets} periods. "
                    + "Cut the data with Select-BudgetWindow."
            );
        }
    }

    private static WelfareBound Between(
        PatchSet patches,
        int period,
        int than,
        NewBudget? changed,
        BoundOptions options,
        RunContext context
    )
    {
        var setup = new BudgetBoundSetup(patches, options.Test, context);
        using var run = new BoundRun(setup.Problem, options, context);
        Budget? same = changed?.SameAs(patches);
        if (same is not null)
        {
            run.Caution(
                $"{patches}",
                $"The changed prices are those of period {same.Label}. Compare the two periods with -Period and -Than."
            );
        }

        TypeFamily? thanFirst = setup.All.Ordering(than, period);
        TypeFamily? periodFirst = setup.All.Ordering(period, than);
        ObservedPricer?[] pricerOfKind = [setup.All.CreatePricer(), thanFirst?.CreatePricer(), periodFirst?.CreatePricer()];
        run.Project(
            picks => Kinded(setup.Extend(picks, pricerOfKind[AnyType]!, context), AnyType),
            timed => (scores, costs, enough) => Price(scores, costs, enough, timed)
        );

        // A type that allows no ranking with Than first has revealed Period to be better, and so costs one.
        string better = changed is null ? $"in {patches.Periods[period]}" : "at the new prices";
        var value = new BoundedValue(
            $"the share better off {better} than in {patches.Periods[than]}",
            [1, 0, 1],
            [1, 1, 0],
            _ => WelfareValues.Of(thanFirst, periodFirst, options.Interval!.Bootstrap)
        );
        BoundEnds ends = run.Bound($"{patches}", [value], isExplained: same is not null)[0];
        Provenance account = run.Describe(setup.Account, Method, ends);
        changed?.DescribeIn(account, patches.Data!.Goods);
        return new WelfareBound
        {
            Window = patches.Window,
            Group = patches.Group,
            Period = patches.Periods[period],
            Than = patches.Periods[than],
            Lower = ends.Lower,
            Upper = ends.Upper,
            Statistic = run.Statistic,
            Weighting = setup.Problem.Weighting.ToString(),
            Interval = ends.Interval,
            IsFinal = ends.IsFinal,
            Label = options.Label,
            Goods = patches.Data!.Goods,
            Prices = new NumberList(patches.Budgets[period].Prices),
            From = changed?.From,
            PriceFactor = changed is null ? null : new NumberList(changed.Factors!),
            Provenance = account,
        };

        // The best type of all, and the best of the kind that costs nothing.
        IEnumerable<KindedType> Price(double[] scores, double[] costs, double enough, RunContext timed)
        {
            foreach (int kind in (int[])[AnyType, costs[MayPreferThan] == 0 ? MayPreferThan : MayPreferPeriod])
            {
                if (pricerOfKind[kind] is { } pricer)
                {
                    pricer.Price(scores, enough, new int[setup.All.Observed], timed.Cancellation);
                    yield return Kinded(pricer.AllPicks, kind);
                }
            }
        }

        // A ranking has one of the two periods first, and so allows that kind besides any type.
        KindedType Kinded(int[] allPicks, int kind)
        {
            ulong[] ahead = setup.Ahead(allPicks);
            ahead[period] |= kind == MayPreferThan ? BitSet.Of(than) : 0;
            ahead[than] |= kind == MayPreferPeriod ? BitSet.Of(period) : 0;
            return setup.Kinded(allPicks, kind, ahead, period, ranked =>
                [AnyType, ranked.Has(than) ? MayPreferThan : MayPreferPeriod]
            );
        }
    }
}
