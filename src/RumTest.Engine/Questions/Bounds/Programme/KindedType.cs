namespace RumTest.Questions;

/// <summary>A step of a type's ranking, from one set of ranked members to the next.</summary>
/// <param name="Key">Tells it from other steps between the same sets.</param>
/// <param name="Options">The observed options that it picks.</param>
/// <param name="Kinds">On the one step of a path that decides it, the kinds that the type can then be of.</param>
internal sealed record PathStep(ulong From, ulong To, int Key, int[] Options, int[]? Kinds = null);

/// <summary>A type's picks of the observed options, the kind of it that sets its cost, and its path.</summary>
/// <param name="Path">Any way from the first set to the last along the steps of all paths must be a type too.</param>
internal sealed record KindedType(int[] Picks, int Kind, IEnumerable<PathStep> Path);

/// <summary>Gives types among which is the one whose score, less the cost of its kind, is greatest.</summary>
/// <param name="enough">Infinite, or <see cref="IPricer.AnyScore"/> when good types will do.</param>
internal delegate IEnumerable<KindedType> KindPricer(double[] scores, double[] costs, double enough);
