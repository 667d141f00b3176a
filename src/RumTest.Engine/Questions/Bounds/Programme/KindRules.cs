namespace RumTest.Questions;

/// <summary>
/// How kinds follow from rankings. A type is of a kind when it allows a ranking in which the members ahead of one
/// deciding member allow that kind. Member t picks in situation t; members past the last situation pick nothing.
/// </summary>
/// <param name="Ahead">Per member, those that a type's picks and its kind need ranked before it.</param>
/// <param name="KindsAfter">The kinds that are allowed when just this set is ahead of the deciding member.</param>
internal sealed record KindRules(int Deciding, Func<KindedType, ulong[]> Ahead, Func<ulong, int[]> KindsAfter);
