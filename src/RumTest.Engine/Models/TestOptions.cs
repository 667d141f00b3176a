using System.Text.Json.Serialization;
using RumTest.Estimation;
using RumTest.Types;

namespace RumTest.Models;

/// <summary>How the statistic is to be computed.</summary>
internal sealed record TestOptions
{
    public const int DefaultDegree = 3;
    public const int MaxDegree = 10;

    public Estimator Estimator { get; init; }

    public int Degree { get; init; } = DefaultDegree;

    public Weighting Weighting { get; init; }

    public PricingMethod Pricing { get; init; }

    /// <summary>The largest order graph to build, or null for the default.</summary>
    public int? MaxStates { get; init; }

    /// <summary>Null for the usual types, and then not stored, so that the keys of their sweeps do not depend on it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TypeRequest? Types { get; init; }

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
