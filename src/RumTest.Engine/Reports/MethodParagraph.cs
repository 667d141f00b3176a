using RumTest.Estimation;
using RumTest.Inference;
using RumTest.Inference.Bounds;
using RumTest.Studies;

namespace RumTest.Reports;

/// <summary>A paragraph for a paper, which says what was done to get these results and no more.</summary>
internal static class MethodParagraph
{
    public static string Of(IReadOnlyList<object> inputs)
    {
        UsedOptions[] all = [.. inputs.Select(UsedOptions.Of)];
        UsedOptions[] used = Array.FindAll(all, options => options.Model is not null);
        IEnumerable<string> versions = all.Select(options => options.Test?.ModuleVersion ?? Product.Version);
        string?[] sentences =
        [
            .. OnModel(inputs, used),
            .. OnEstimates(used),
            .. OnBootstrap(inputs, [.. used.Where(options => options.Bootstrap is not null)]),
            .. OnOtherResults(inputs, used),
            .. OnPeople(inputs),
            $"All computations use RumTest {Join(versions, "and")}.",
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static IEnumerable<string?> OnModel(IReadOnlyList<object> inputs, UsedOptions[] used)
    {
        if (used.Length == 0)
        {
            yield break;
        }

        yield return inputs.Any(input => input is KsTestResult or PowerResult)
            ? "We use the nonparametric test of random utility of Kitamura and Stoye (2018), which asks whether the "
                + "choice probabilities are those of some mixture of rational types."
            : "We use the nonparametric random utility model of Kitamura and Stoye (2018), in which the choice "
                + "probabilities are those of some mixture of rational types.";
        IEnumerable<string> models = used.Where(one => one.Test is not null).Select(one => one.Model!.Explain(one.Test!));
        foreach (string model in models.Distinct())
        {
            yield return model;
        }

        yield return Where(
            used,
            one => one.Model!.TypeSet.Axiom == Types.Axiom.Warp,
            "types need satisfy only the weak axiom of revealed preference, and so need not be transitive"
        );
        string required = Join(used.Select(one => one.Model!.TypeSet.Prefer));
        yield return Where(
            used,
            one => one.Model!.TypeSet.Prefer is not null,
            $"every type must have the preferences {required}"
        );
        string counts = Join(used.Select(one => one.Model!.TypeSet.Count is int count ? Report.Whole(count) : null));
        yield return Where(
            used,
            one => one.Model!.TypeSet.Count is not null,
            $"the types are limited to a given list of {counts}"
        );
        if (used.Any(one => one.Model!.TypeSet.Count is null))
        {
            yield return "Types are found by column generation (Smeulders, Cherchye and De Rock 2021).";
        }
    }

    private static IEnumerable<string?> OnEstimates(UsedOptions[] used)
    {
        if (used.Length == 0)
        {
            yield break;
        }

        string quantiles = Join(used.Select(one => one.Quantile).OfType<double>().Select(QuantileOf));
        if (quantiles.Length > 0)
        {
            yield return $"Each period's budget is set at {quantiles} of expenditure.";
        }

        string estimators = Join(used.GroupBy(one => one.Estimator).Select(EstimatorOf));
        yield return $"Choice probabilities are estimated {estimators}.";
        yield return Where(used, one => one.Weighted == true, "the estimates use survey weights");
        string situations = Join(used.Select(one => one.Situation));
        yield return Where(
            [.. used.Where(one => one.Weighting is not null)],
            one => one.Weighting == nameof(Weighting.SampleSize),
            $"the statistic weights each {situations} by its number of choices, where Kitamura and Stoye use equal weights"
        );
    }

    private static IEnumerable<string?> OnBootstrap(IReadOnlyList<object> inputs, UsedOptions[] used)
    {
        if (inputs.Any(input => input is KsTestResult))
        {
            yield return "The statistic is the scaled squared distance from the estimates to the cone that the types "
                + "span.";
        }

        if (used.Length == 0)
        {
            yield break;
        }

        UsedBootstrap[] runs = Array.ConvertAll(used, one => one.Bootstrap!);
        string replications = Join(runs.Select(run => Report.Whole(run.Replications)));
        string seeds = Join(runs.Select(run => Report.Whole(run.Seed)));
        yield return $"Inference is by the bootstrap on a tightened cone, with {replications} replications "
            + $"(seed {seeds}). The tightening parameter τ is {Join(runs.Select(TauOf))}.";
        yield return Where(
            used,
            one => one.Bootstrap!.IsSampled,
            "the direction of tightening comes from a random sample of types"
        );
        yield return Where(
            used,
            one => !one.Bootstrap!.IsFromFit && one.Clustered == true,
            "the bootstrap resamples whole clusters"
        );
        yield return Where(
            used,
            one => one.Bootstrap!.IsFromFit && IsPlain(one),
            "the bootstrap draws choices from the tightened fit rather than from the sample"
        );
        yield return Where(
            used,
            one => one.Bootstrap!.IsFromFit && !IsPlain(one),
            "the replications come from a wild bootstrap around the tightened fit (Cameron, Gelbach and Miller 2008)"
        );
        if (inputs.Any(input => input is BootstrapResult { PValue: null }))
        {
            yield return "Where a time limit ended the bootstrap, we give the range in which the p-value must lie.";
        }
    }

    private static IEnumerable<string> OnOtherResults(IReadOnlyList<object> inputs, UsedOptions[] used)
    {
        if (inputs.Any(input => input is WelfareBound))
        {
            yield return "We bound the share of the population that is better off at one period's prices than at "
                + "another's over all mixtures that fit the estimates best (Deb, Kitamura, Quah and Stoye 2023).";
        }

        if (inputs.Any(input => input is DemandBound))
        {
            yield return "We bound mean demand on a new budget over all mixtures that fit the estimates best "
                + "(Kitamura and Stoye 2019).";
        }

        string levels = Join(used.Select(one => one.Confidence).OfType<double>().Select(Percent));
        if (levels.Length > 0)
        {
            yield return $"The {levels} confidence intervals invert the test of Deb, Kitamura, Quah and Stoye (2023).";
        }

        if (inputs.Any(input => input is RationalShare))
        {
            yield return "The rational share is the greatest total weight of types whose mixture nowhere exceeds the "
                + "estimated probabilities.";
        }

        string runs = Join(inputs.OfType<PowerResult>().Select(study => Report.Whole(study.Completed)));
        if (runs.Length > 0)
        {
            string nominal = Join(inputs.OfType<PowerResult>().Select(study => Percent(study.Level)));
            yield return $"Rejection rates at the {nominal} level come from {runs} simulated samples each.";
        }
    }

    private static IEnumerable<string> OnPeople(IReadOnlyList<object> inputs)
    {
        if (inputs.Any(input => input is RevealedPreference))
        {
            yield return "We check each person's choices against the weak, strong and generalised axioms of revealed "
                + "preference (Varian 1982).";
        }

        RationalityIndices[] people = [.. inputs.OfType<RationalityIndices>()];
        string?[] measured =
        [
            people.Any(person => person.Afriat is not null) ? "the efficiency index of Afriat (1973)" : null,
            people.Any(person => person.HoutmanMaksLower is not null) ? "the index of Houtman and Maks (1985)" : null,
            people.Any(person => person.VarianLower is not null) ? "the mean efficiency index of Varian (1990)" : null,
        ];
        if (Join(measured, "and") is { Length: > 0 } indices)
        {
            yield return $"We measure how near each person comes to the generalised axiom (GARP) by {indices}.";
        }

        IEnumerable<RationalityIndices> withPower = people.Where(person => person.Power is not null);
        if (Join(withPower.Select(person => Report.Whole(person.Options.Replications))) is { Length: > 0 } choosers)
        {
            yield return $"Power is the share of {choosers} uniformly random choosers who fail GARP in a person's "
                + "place (Bronars 1987).";
        }
    }

    private static bool IsPlain(UsedOptions used) => used.Weighted != true && used.Clustered != true;

    private static string Percent(double share) => $"{Setting.Plain(100 * share)}%";

    private static string QuantileOf(double quantile) =>
        quantile == 0.5 ? "the median" : $"the {Setting.Plain(quantile)} quantile";

    private static string EstimatorOf(IGrouping<string?, UsedOptions> alike)
    {
        string degrees = Join(alike.Select(one => one.Degree is int degree ? Report.Whole(degree) : null));
        return alike.Key switch
        {
            nameof(Estimator.Kernel) => "with a Gaussian kernel in log expenditure",
            nameof(Estimator.Series) => $"by a series regression of degree {degrees} on log expenditure",
            nameof(Estimator.ControlFunction) =>
                $"by a series regression of degree {degrees} with a control function for endogenous expenditure",
            _ => "by sample frequencies",
        };
    }

    private static string TauOf(UsedBootstrap run) =>
        run switch
        {
            { TauRule: null } => Setting.Plain(run.Tau),
            { UsesPapersRule: true } => "set by the rule of Kitamura and Stoye (2018)",
            { TauRule: nameof(TauRule.Cautious) } =>
                "set from the effective sample size (Kish 1965) per option, which is more cautious than the papers' rule",
            _ => "set from the effective sample size (Kish 1965)",
        };

    /// <summary>A clause as a sentence that says whether it holds of all the results or of some. Null for none.</summary>
    private static string? Where(UsedOptions[] used, Func<UsedOptions, bool> holds, string clause)
    {
        int count = used.Count(holds);
        if (count == 0)
        {
            return null;
        }

        return count == used.Length ? $"{Wording.Capital(clause)}." : $"In some results, {clause}.";
    }

    /// <summary>The different items, as in "a, b or c".</summary>
    private static string Join(IEnumerable<string?> items, string last = "or") =>
        Wording.Series([.. items.OfType<string>().Distinct()], last);
}
