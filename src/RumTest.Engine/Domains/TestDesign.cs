namespace RumTest.Domains;

/// <summary>A domain with the choices that were observed in it: what a test takes.</summary>
internal abstract class TestDesign
{
    public abstract Domain Domain { get; }

    /// <summary>The regions that the options are, for a picture. Null when they are none.</summary>
    public virtual PatchSet? Geometry => null;

    /// <summary>What was tested, for the result.</summary>
    public abstract TestDescription Describe(TestOptions options);

    /// <summary>The estimated probability of each option. Refuses options that do not apply to this domain.</summary>
    public abstract ChoiceSample Estimate(TestOptions options, RunContext context);

    /// <summary>A hash that changes whenever the data do.</summary>
    public abstract string HashData();
}
