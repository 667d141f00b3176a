namespace RumTest.Reading;

/// <summary>Whether a cell's text is a value label of its number, and whether that label names this number alone.</summary>
internal enum Labelling : byte
{
    None,

    /// <summary>No other code goes by it.</summary>
    Own,

    /// <summary>Another code has the same label.</summary>
    Shared,

    /// <summary>It spells a number that the column holds without a label.</summary>
    OtherCode,

    /// <summary>It is a level of a factor. The number is only its place among the levels, and is never an amount.</summary>
    Level,
}
