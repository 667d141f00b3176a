namespace RumTest.Questions;

/// <summary>The choices that a bound on menus starts from, with the types and weights of their test.</summary>
internal sealed record MenuBoundSetup(TestProblem Problem, Account Account)
{
    public MenuDomain Menus => (MenuDomain)Problem.Types.Domain.Distinct.Domain;

    /// <summary>Null unless the input is choice data, or a result on such data.</summary>
    public static MenuBoundSetup? Of(object input, BoundOptions options, RunContext context)
    {
        if (input is ChoiceData data)
        {
            var design = new MenuDesign(data);
            ChoiceSample sample = design.Estimate(options.Test, context with { Warn = _ => { } });
            sample.WarnOfFewHouseholds(data.Name, context);
            return Of(design.Describe(options.Test), design.Types(null, context), sample, options.Test.Weighting, context);
        }

        if (input is not KsTestResult { Fit.Domain.Distinct.Domain: MenuDomain } test)
        {
            return null;
        }

        // A stored result has no single choices, which only a bootstrap with weights or clusters needs.
        bool countsWillDo = !test.HasChoices && (test.Description.IsPlain || options.Interval is null);
        Fit fit = test.Fit;
        ChoiceSample own = countsWillDo
            ? CountSample.Of(fit.Types.Layout, fit.Domain.Situations, fit.Counts, fit.Estimate)
            : test.Problem.Sample;
        return Of(
            test.Description,
            fit.Types,
            own,
            options.Test.Weighting == Weighting.Auto ? test.Outcome.Weighting : options.Test.Weighting,
            context
        );
    }

    /// <summary>The alternative that a parameter names.</summary>
    public int Find(string name, string parameter)
    {
        string? known = ChoiceNames.In([.. Menus.Members], Spelling.Composed(name.Trim()));
        return known is not null
            ? Menus.Members.ToList().IndexOf(known)
            : throw Invalid(
                parameter,
                $"names {Wording.Quote(name)}, which is no alternative here. "
                    + $"Use names from {Wording.List(Menus.Members)}; case matters. "
                    + "The data say nothing of an alternative that was never offered."
            );
    }

    public static RumTestException Invalid(string parameter, string problem) =>
        parameter == "Ranking"
            ? new(Fault.InvalidArgument, "InvalidRanking", $"-{parameter} {problem}")
            : new(Fault.InvalidArgument, "InvalidMenu", $"-{parameter} {problem}");

    private static MenuBoundSetup Of(
        TestDescription data,
        TypeSet types,
        ChoiceSample sample,
        Weighting weighting,
        RunContext context
    )
    {
        OrTools.RequireLoaded("A bound");
        var problem = new TestProblem(types, sample, types.Plan(context), weighting);
        Forecast.WarnOfLongStatistic(data.Window, types.Domain, context);
        return new(problem, Account.Of(data, types, sample, problem.Weighting));
    }
}
