namespace RumTest.Projection;

/// <summary>The mixtures of rational types that have one total mass and one mean value.</summary>
internal readonly record struct Slice(double Mass, double Value);

/// <summary>A rational type with a value. One whose value is only bounded comes twice, once with each bound.</summary>
internal sealed record ValuedType(int[] Picks, double Value);
