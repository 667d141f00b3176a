namespace RumTest.Data;

/// <summary>What a choice that lists several alternatives means.</summary>
public enum SeveralChosen
{
    /// <summary>One of them was chosen, and it is not known which.</summary>
    OneOf,

    /// <summary>They were equally good, and better than the rest of the menu.</summary>
    Tied,
}
