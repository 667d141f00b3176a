namespace RumTest.Reading;

/// <summary>The vectors that serialisation version 3 stores as a class and a state, not as their elements.</summary>
internal static class RAltrep
{
    private const double LongestVector = 1L << 52;

    /// <summary>An unknown class can be unpacked only by its package's code, so it gives no elements.</summary>
    public static RObject Vector(RInput input, string? className, RObject state) =>
        className switch
        {
            "compact_intseq" => Sequence(input, RType.Integer, state),
            "compact_realseq" => Sequence(input, RType.Real, state),
            "wrap_logical" or "wrap_integer" or "wrap_real" or "wrap_string" or "wrap_list" => state.Item(0),
            "deferred_string" => Deferred(input, state.Item(0), state.Item(1).Number(0)),

            // arrow stores the plain vector as the state.
            _ when className?.StartsWith("arrow::", StringComparison.Ordinal) == true && state.IsAtomic => state,
            _ => new RObject(RType.Altrep),
        };

    private static RObject Sequence(RInput input, RType type, RObject state)
    {
        double length = state.Number(0);
        double start = state.Number(1);
        double step = state.Number(2);
        if (length is not (>= 0 and <= LongestVector) || !double.IsInteger(start) || Math.Abs(step) != 1)
        {
            throw input.Damaged("a sequence has no proper length, start or step");
        }

        return new RObject(type) { Length = (long)length, Numbers = new RNumbers.Sequence(start, step) };
    }

    private static RObject Deferred(RInput input, RObject source, double penalty)
    {
        if (source.Numbers is not { } numbers)
        {
            return new RObject(RType.Altrep);
        }

        var texts = new RTexts.Deferred(input, numbers, source.Type == RType.Integer, penalty);
        return new RObject(RType.Text) { Length = source.Length, Texts = texts };
    }
}
