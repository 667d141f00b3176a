namespace RumTest.Estimation;

/// <summary>Says when an estimate rests on far fewer households than the sample has, and what would do better.</summary>
internal static class FewHouseholds
{
    /// <summary>
    /// Below this effective size, estimates run into 0 and 1, and the estimators' verdicts part. Under degree 3 it is 30
    /// households.
    /// </summary>
    public const double LeastEffectiveSize = 10;

    /// <summary>Null when there is nothing to say.</summary>
    /// <param name="estimateBy">Estimates the same choices in another way.</param>
    public static string? CautionOn(HouseholdSample sample, Func<Estimator, HouseholdSample> estimateBy)
    {
        if (Thinnest(sample) is not int period)
        {
            return null;
        }

        string remedy = sample.Estimator == Estimator.Frequency ? OnWeights : Remedy(sample, estimateBy);
        return $"{Finding(sample, period, "period")} {remedy}";
    }

    /// <inheritdoc cref="CautionOn" path="/summary"/>
    public static string? CautionOnMenus(HouseholdSample sample) =>
        Thinnest(sample) is int menu ? $"{Finding(sample, menu, "menu")} {OnWeights}" : null;

    private static string OnWeights =>
        "A few large survey weights carry it. Trim those, or compare with the result without weights.";

    /// <summary>Frequencies from few choices are left out, as the test itself allows for them.</summary>
    private static int? Thinnest(HouseholdSample sample) =>
        sample
            .Layout.Situations.Where(t => sample.EffectiveSizes[t] < LeastEffectiveSize)
            .Where(t => sample.Estimator != Estimator.Frequency || sample.Sizes[t] >= ChoiceSample.FewestChoices)
            .OrderBy(t => sample.EffectiveSizes[t])
            .Cast<int?>()
            .FirstOrDefault();

    private static string Finding(HouseholdSample sample, int t, string situation) =>
        $"The estimate for {situation} {Wording.Quote(sample.Periods[t].Label)} rests on very few of its "
        + $"{sample.Sizes[t]} choices: "
        + FormattableString.Invariant(
            $"its effective sample size is {sample.EffectiveSizes[t]:G2}, so the result cannot be trusted."
        );

    /// <summary>Names only the estimators that have been tried on these data and have enough.</summary>
    private static string Remedy(HouseholdSample sample, Func<Estimator, HouseholdSample> estimateBy)
    {
        string[] better =
        [
            .. from estimator in (Estimator[])[Estimator.Series, Estimator.Kernel]
            where estimator != sample.Estimator
            let size = LeastSizeUnder(estimator, estimateBy)
            where size >= LeastEffectiveSize
            select FormattableString.Invariant($"-Estimator {estimator} (effective size {size:F0})"),
        ];
        if (better.Length == 0)
        {
            return "Use a -Quantile nearer 0.5, a lower -Degree, or periods with more households.";
        }

        string cost = sample.Estimator == Estimator.ControlFunction ? ", if you can take expenditure as exogenous" : "";
        return $"Use {Wording.Series(better)}{cost}.";
    }

    private static double LeastSizeUnder(Estimator estimator, Func<Estimator, HouseholdSample> estimateBy)
    {
        double size = 0;
        _ = RumTestException.From(() => size = estimateBy(estimator).EffectiveSizes.Min());
        return size;
    }
}
