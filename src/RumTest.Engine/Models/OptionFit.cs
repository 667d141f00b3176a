namespace RumTest.Models;

/// <summary>The numbers behind an option's residual, before a model gives them labels.</summary>
/// <param name="Scale">What the statistic multiplies this option's squared residual by.</param>
internal sealed record OptionFit(string Window, int Option, long Choices, double Estimate, double Fitted, double Scale)
{
    /// <summary>The result that it is part of, whose options a view states. A model has no use for it.</summary>
    public required object Result { get; init; }
}
