namespace RumTest.Data;

/// <summary>How a choice tells which option was chosen.</summary>
public enum ChoiceBy
{
    /// <summary>It is the alternative's own name or number.</summary>
    Name,

    /// <summary>It is the place among the options of its row, from 1.</summary>
    Position,
}
