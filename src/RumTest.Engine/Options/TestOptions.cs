using System.Text.Json.Serialization;

namespace RumTest.Options;

/// <summary>
/// How the statistic is to be computed. A property is the whole declaration of an option: a parameter of its name is
/// copied to it, and it is stored and is part of a sweep's key. One that is not written while null changes no earlier key.
/// </summary>
internal sealed record TestOptions
{
    public const int DefaultDegree = 3;

    public Estimator Estimator { get; init; }

    [Allowed(1, 10, WithLow = true, WithHigh = true)]
    public int Degree { get; init; } = DefaultDegree;

    public Weighting Weighting { get; init; }

    public PricingMethod Pricing { get; init; }

    /// <summary>The largest order graph to build, or null for the default.</summary>
    [Allowed(1, double.PositiveInfinity, WithLow = true)]
    public int? MaxStates { get; init; }

    /// <summary>
    /// Null for the usual types, and then not stored, so that the keys of their sweeps do not depend on it.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TypeRequest? Types { get; init; }

    /// <summary>The estimator in running text.</summary>
    internal string EstimatorPhrase =>
        $"{EstimatorName.ToLowerInvariant()} estimator{(IsRegression ? $" of degree {Degree}" : "")}";

    private bool IsRegression => Estimator is Estimator.Series or Estimator.ControlFunction;

    private string EstimatorName => Estimator == Estimator.ControlFunction ? "Control function" : $"{Estimator}";

    /// <summary>For options in which Auto was resolved. A weighting that is still Auto played no part.</summary>
    public void DescribeIn(Provenance account, string situation, bool? hasSurveyWeights)
    {
        account.Add("Estimator", IsRegression ? $"{EstimatorName}, degree {Degree}" : EstimatorName, EstimatorPhrase);
        account.Say("Choice probabilities are estimated {0}.", Estimator switch
        {
            Estimator.Kernel => "with a Gaussian kernel in log expenditure",
            Estimator.Series => $"by a series regression of degree {Degree} on log expenditure",
            Estimator.ControlFunction =>
                $"by a series regression of degree {Degree} with a control function for endogenous expenditure",
            _ => "by sample frequencies",
        });
        if (hasSurveyWeights is bool weighted)
        {
            account.AddSwitch("Survey weights", weighted, "survey weights", "no survey weights");
            account.SayIf(weighted, "the estimates use survey weights");
        }

        if (Weighting != Weighting.Auto)
        {
            bool equal = Weighting == Weighting.Equal;
            string how = equal ? "equally" : "by sample size";
            account.Add("Weighting", equal ? "Equal" : "By sample size", $"{situation}s weighted {how}", isUsual: equal);
            const string Clause =
                "the statistic weights each {0} by its number of choices, where Kitamura and Stoye use equal weights";
            account.SayIf(!equal, Clause, situation);
        }

        // What Auto picks changes with the size of the window, and changes no number.
        account.Add("Pricing", $"{Pricing}", $"pricing {Pricing}", isUsual: Pricing == PricingMethod.Auto);
    }

    public Estimator EstimatorUnder(PreferenceModel model)
    {
        if (model == PreferenceModel.Utility)
        {
            return Estimator;
        }

        RequireFrequency("-Model PricePreference");
        return Estimator.Frequency;
    }

    /// <summary>Refuses the estimators that need expenditure.</summary>
    /// <param name="withoutExpenditure">What rules them out, in the user's terms.</param>
    public void RequireFrequency(string withoutExpenditure)
    {
        if (Estimator is not (Estimator.Auto or Estimator.Frequency))
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidEstimator",
                $"-Estimator {Estimator} uses expenditure, which plays no part with {withoutExpenditure}. "
                    + "Use -Estimator Frequency.",
                Estimator
            );
        }
    }
}
