using RumTest.Estimation;
using RumTest.Patches;

namespace RumTest.Models;

/// <summary>A model with the choices that were observed in it: what a test takes.</summary>
internal abstract class TestDesign
{
    public abstract ChoiceModel Model { get; }

    /// <summary>The regions that the options are, for a picture. Null when they are none.</summary>
    public virtual PatchSet? Geometry => null;

    /// <summary>What was tested, for the result.</summary>
    public abstract TestDescription Describe(TestOptions options);

    /// <summary>The estimated probability of each option. Refuses options that do not apply to this model.</summary>
    public abstract ChoiceSample Estimate(TestOptions options, RunContext context);

    /// <summary>A hash that changes whenever the data do.</summary>
    public abstract string HashData();
}
