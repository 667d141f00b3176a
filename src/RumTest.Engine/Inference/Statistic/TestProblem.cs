using RumTest.Estimation;
using RumTest.Models;
using RumTest.Numerics;
using RumTest.Pricing;
using RumTest.Projection;

namespace RumTest.Inference;

/// <summary>A model, a sample of choices in it, and the way to price its types: all that a test and its bootstrap need.</summary>
internal sealed record TestProblem(ChoiceModel Model, ChoiceSample Sample, PricingPlan Pricing)
{
    public OptionLayout Layout => Model.Layout;

    public Projector CreateProjector() => new(Layout, Pricing.CreatePricer(), Simd.Best);
}
