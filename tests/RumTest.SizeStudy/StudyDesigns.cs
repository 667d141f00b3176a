namespace RumTest.SizeStudy;

/// <summary>The rows of the study.</summary>
internal static class StudyDesigns
{
    public static IEnumerable<SizeDesign> OnMenus()
    {
        var full = new MenuPopulation { Choices = 200 };
        MenuPopulation thin = full with { FromThinMenu = 2 };
        MenuPopulation villages = full with { PerCluster = 5, Loyalty = 0.8 };
        MenuPopulation panel = full with { PerCluster = 1, Loyalty = 0.8, IsPanel = true };
        return
        [
            new("Menus, 200", full.Draw),
            new("Menus, 200 but one of 30", (full with { FromThinMenu = 30 }).Draw),
            new("Menus, 200 but one of 2", thin.Draw),
            new("Menus, 200 but one of 1", (full with { FromThinMenu = 1 }).Draw),
            new("Menus, 20", (full with { Choices = 20 }).Draw),
            new("Menus, 5", (full with { Choices = 5 }).Draw),
            new("Menus, 200, weights", (full with { WeightSpread = 1 }).Draw),
            new("Menus, 200 but one of 2, weights", (thin with { WeightSpread = 1 }).Draw),
            new("Menus, 200, villages of 5", villages.Draw),
            new("Menus, 200, villages of 40", (villages with { PerCluster = 40 }).Draw),
            new("Menus, 200 but one of 2, villages of 5", (villages with { FromThinMenu = 2 }).Draw),
            new("Menus, 200, panel", panel.Draw),
            new("Menus, 200, panel of 10 people", (panel with { PerCluster = 20 }).Draw),
            new("Menus, 200 but one of 2, panel", (panel with { FromThinMenu = 2 }).Draw),
            new("Menus, 200, `OneOf`", (full with { Several = SeveralChosen.OneOf }).Draw),
            new("Menus, 20, `OneOf`", (full with { Several = SeveralChosen.OneOf, Choices = 20 }).Draw),
            new("Menus, 200, `Tied`", (full with { Several = SeveralChosen.Tied }).Draw),
            new("Menus, 20, `Tied`", (full with { Several = SeveralChosen.Tied, Choices = 20 }).Draw),
            new("Menus, 200, two joined groups", full.DrawTwoGroups),
            new("Menus, 20, two joined groups", (full with { Choices = 20 }).DrawTwoGroups),
        ];
    }

    /// <summary>Each population has only five of the types that are allowed, and so is on the boundary.</summary>
    public static IEnumerable<SizeDesign> WithFewerTypes()
    {
        var usual = new MenuPopulation { Choices = 200 };
        MenuPopulation aOverB = usual with { Rankings = ["abcd", "adcb", "cdab", "dcab", "cabd"] };
        string[] rankings = [.. usual.Rankings, "acbd", "cbad", "dabc"];
        GivenType[] listed = [.. rankings.Select(ranking => new GivenType(string.Join('>', ranking.ToArray())))];
        return
        [
            new("Menus, 200, with `-Prefer 'a>b'`", aOverB.Draw) { Types = TypeRequest.Of(Axiom.Sarp, ["a>b"]) },
            new("Menus, 200, with `-Type`", usual.Draw) { Types = TypeRequest.Of(Axiom.Sarp, listed: listed) },
        ];
    }

    /// <summary>Three budgets of two goods. A fifth of the people choose the bundle where the first two cross.</summary>
    public static IEnumerable<SizeDesign> WithTies()
    {
        double[][] budgets =
        [
            [1, 2],
            [2, 1],
            [1.2, 1.2],
        ];
        var tied = new BudgetPopulation(
            budgets,
            [
                [1, 1],
                [1, 2],
                [2, 1],
                [1, 6],
                [6, 1],
            ]
        )
        {
            Households = 200,
        };
        return [new("Ties, 200", tied.Draw), new("Ties, 20", (tied with { Households = 20 }).Draw)];
    }

    /// <summary>The survey's budgets and bundles: 3 goods, 1975 to 1981.</summary>
    public static IEnumerable<SizeDesign> OnTheSurvey(string folder)
    {
        BudgetData whole = new AuthorsFolder(folder).Read(3, RunContext.Silent);
        BudgetData survey = BudgetWindows.Between(whole, "75", "81");
        var allYears = new BudgetPopulation(
            [.. whole.Samples.Select(MedianBudget)],
            [.. whole.Samples.SelectMany(Bundles)]
        );
        double[][] budgets = [.. survey.Samples.Select(MedianBudget)];
        var large = new BudgetPopulation(budgets, [.. survey.Samples.SelectMany(Bundles)]) { IrrationalShare = 0.01 };
        BudgetPopulation small = large with { Households = 200, IrrationalShare = 0.1 };
        BudgetPopulation thin = small with { OnThinBudget = 2 };
        BudgetPopulation incomes = large with { HasIncomes = true, IrrationalShare = 0.02 };
        BudgetPopulation drifting = large with
        {
            Drifts = true,
            Bundles = [.. large.Bundles.OrderBy(bundle => bundle[0] / bundle.Sum())],
        };
        double[][] deflated = [.. budgets.Select(Deflated)];
        return
        [
            new("Budgets, 1,000", large.Draw),
            new("Budgets, 1,000, with `-Axiom Warp`", large.Draw) { Types = TypeRequest.Of(Axiom.Warp) },
            new("Budgets, 200 but one of 2", thin.Draw),
            new("Budgets, 20", (small with { Households = 20 }).Draw),
            new("Budgets, 200, weights", (small with { WeightSpread = 1 }).Draw),
            new("Budgets, 40, weights", (small with { Households = 40, WeightSpread = 1 }).Draw),
            new("Budgets, 200 but one of 2, weights", (thin with { WeightSpread = 1 }).Draw),
            new("Budgets, 200, villages of 5", (small with { PerCluster = 5, Loyalty = 0.8 }).Draw),
            new(
                "Price preference, 1,000",
                (
                    large with
                    {
                        Budgets = deflated,
                        Model = PreferenceModel.PricePreference,
                        IrrationalShare = 0.02,
                    }
                ).Draw
            ),
            new("Kernel, 1,000", incomes.Draw, Estimator.Kernel),
            new("Series, 1,000", incomes.Draw, Estimator.Series),
            new("ControlFunction, 1,000", incomes.Draw),
            new(
                "ControlFunction, 1,000, weights and villages of 5",
                (incomes with { WeightSpread = 0.5, PerCluster = 5, Loyalty = 0.5 }).Draw
            ),
            new("Budgets, 200, two joined groups", (small with { Groups = 2 }).Draw),
            new("Budgets, 1,000, drifting mix", drifting.Draw),
            new("Budgets, 1,000, drifting mix, balanced", (drifting with { IsBalanced = true }).Draw),
            new("25 budgets, 1,000, one odd year, no substitution", (allYears with { OddPeriod = (10, 1.07) }).Draw),
            new(
                "25 budgets, 1,000, one odd year, elasticity 0.5",
                (allYears with { OddPeriod = (10, 0.55), Elasticity = 0.5 }).Draw
            ),
        ];
    }

    /// <summary>The rows of the coverage study: the survey's budgets and bundles for 3 goods, 1976 to 1979.</summary>
    public static IEnumerable<CoverageDesign> ForCoverage(string folder)
    {
        BudgetData survey = BudgetWindows.Between(new AuthorsFolder(folder).Read(3, RunContext.Silent), "76", "79");
        double[][] budgets = [.. survey.Samples.Select(MedianBudget)];
        var plain = new BudgetPopulation(budgets, [.. survey.Samples.SelectMany(Bundles)]);
        BudgetPopulation prices = plain with { Budgets = [.. budgets.Select(Deflated)] };
        BudgetPopulation villages = prices with { WeightSpread = 0.5, PerCluster = 5, Loyalty = 0.5 };
        BudgetPopulation incomes = plain with { HasIncomes = true };
        double[] newBudget = [0.042, 0.037, 0.0385];
        return
        [
            CoverageDesign.OnBudgets("Welfare, Frequency", prices),
            CoverageDesign.OnBudgets(
                "Welfare, weights and villages of 5, `EffectiveSize`",
                villages,
                rule: TauRule.EffectiveSize
            ),
            CoverageDesign.OnBudgets("Welfare, weights and villages of 5, `Paper`", villages),
            CoverageDesign.OnBudgets("Demand, Frequency", plain, newBudget),
            CoverageDesign.OnBudgets("Demand, ControlFunction, `EffectiveSize`", incomes, newBudget, TauRule.EffectiveSize),
            CoverageDesign.OnBudgets("Demand, ControlFunction, `Paper`", incomes, newBudget),
            CoverageDesign.OnMenus("Pairs, 200", new() { Choices = 200, OnlyPairs = true }),
            CoverageDesign.OnMenus("Pairs, 20", new() { Choices = 20, OnlyPairs = true }),
            CoverageDesign.OnMenus("All menus, 200", new() { Choices = 200 }),
        ];
    }

    private static double[] MedianBudget(PeriodSample year)
    {
        double median = year.ExpenditureQuantile(0.5);
        return Array.ConvertAll(year.Prices, price => price / median);
    }

    private static IEnumerable<double[]> Bundles(PeriodSample year)
    {
        for (int household = 0; household < year.Count; household++)
        {
            yield return [.. year.SharesOf(household).ToArray().Zip(year.Prices, (share, price) => share / price)];
        }
    }

    private static double[] Deflated(double[] prices)
    {
        double level = Math.Exp(prices.Average(Math.Log));
        return Array.ConvertAll(prices, price => price / level);
    }
}
