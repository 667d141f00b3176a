using RumTest.Models;

namespace RumTest.Inference.Bounds;

/// <summary>The data, the estimator and the new budget behind the bounds on each good's demand.</summary>
internal sealed record DemandQuestion(
    TestDescription Description,
    ChoiceModel Model,
    string Estimator,
    int? Degree,
    string Weighting,
    string? Caution,
    double[] Prices,
    double Expenditure
);
