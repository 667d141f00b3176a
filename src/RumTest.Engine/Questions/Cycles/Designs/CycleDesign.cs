namespace RumTest.Questions;

/// <summary>The inequalities of a data set, with the sample that they are tested on.</summary>
internal sealed record CycleDesign(TestDescription Data, CycleSystem System, ChoiceSample Sample, Func<string> HashData)
{
    /// <summary>Comparing more budgets than this in pairs takes too long to refuse them quickly.</summary>
    private const int MostBudgets = 10_000;

    /// <summary>Null for anything but budget data and choice data.</summary>
    public static CycleDesign? Of(
        object input,
        PatchOptions budgets,
        TestOptions options,
        int maxLength,
        RunContext context
    ) =>
        input switch
        {
            BudgetData data => OfBudgets(data, budgets.For(data), options, maxLength, context),
            ChoiceData data => OfMenus(data, options, maxLength, context),
            _ => null,
        };

    /// <summary>The inequalities on the options of the full test.</summary>
    public static CycleSystem SystemOn(Domain domain, int maxLength, RunContext context)
    {
        (Domain distinct, int[] placeOf) = domain.Distinct;
        return distinct is BudgetDomain budgets
            ? BudgetCycles.On(domain, budgets.Sets, placeOf, maxLength)
            : new MenuCycles(domain, (MenuDomain)distinct, placeOf, maxLength, context);
    }

    private static CycleDesign OfMenus(ChoiceData data, TestOptions options, int maxLength, RunContext context)
    {
        options.RequireFrequency("menus");
        var design = new MenuDesign(data);
        CycleSystem system = SystemOn(design.Domain, maxLength, context);
        return new(design.Describe(options), system, MenuSamples.Of(data, system.Layout), design.HashData);
    }

    private static CycleDesign OfBudgets(
        BudgetData data,
        PatchOptions budgets,
        TestOptions options,
        int maxLength,
        RunContext context
    )
    {
        data.RequireCommonBudgets();
        budgets.RefuseIdleQuantile();
        RequireRoom(data);
        Estimator estimator = HouseholdObservations.Choose(data, options.EstimatorUnder(budgets.Model), context);
        double[] spent = [.. data.Samples.Select(budgets.ExpenditureOf)];
        double[][] planes =
        [
            .. data.Samples.Select((period, t) => Array.ConvertAll(period.Prices, price => price / spent[t])),
        ];
        var crossing = new int[planes.Length][];
        Workers.For(context, planes.Length, (t, _) =>
            crossing[t] = [.. Enumerable.Range(0, planes.Length).Where(u => Cross(planes[t], planes[u], budgets.Margin))]
        );
        BudgetCycles.RequireFew(crossing, maxLength);

        var households = new CrossedHouseholds[planes.Length];
        Workers.For(context, planes.Length, (t, inner) =>
        {
            households[t] = new CrossedHouseholds(data.Samples[t], spent[t], planes, t, budgets.TieTolerance, inner);
            context.Progress("Placing the households of each period", t, planes.Length);
        });
        HouseholdSample sample = HouseholdSample.OfGroups(households, estimator, options.Degree);
        bool byPrices = budgets.Model == PreferenceModel.PricePreference;
        var system = new BudgetCycles(
            sample.Layout,
            data.Periods,
            crossing,
            (t, group, u) => households[t].LiesBelow(group, u),
            maxLength,
            byPrices
        );
        return new(BudgetDesign.Describe(data, budgets, options), system, sample, () => data.Hash);
    }

    /// <summary>Each has a part strictly below the other.</summary>
    private static bool Cross(double[] first, double[] second, double margin)
    {
        (bool isCheaper, bool isDearer) = (false, false);
        for (int good = 0; good < first.Length && !(isCheaper && isDearer); good++)
        {
            isCheaper |= first[good] < second[good] * (1 - margin);
            isDearer |= second[good] < first[good] * (1 - margin);
        }

        return isCheaper && isDearer;
    }

    private static void RequireRoom(BudgetData data)
    {
        if (data.PeriodCount > MostBudgets || (long)data.SampleSize * data.PeriodCount > Limits.Placements)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyPeriods",
                $"{data} has {data.PeriodCount:N0} periods and {data.SampleSize:N0} households. "
                    + $"The test of short cycles takes {MostBudgets:N0} "
                    + $"periods, and {Limits.Placements:N0} for periods times households. "
                    + "Cut the data into windows with Select-BudgetWindow."
            );
        }
    }
}
