namespace RumTest.Projection;

/// <summary>Rational types with non-negative weights. A type is one option index per situation.</summary>
internal sealed record Mixture(int[][] Types, double[] Weights);
