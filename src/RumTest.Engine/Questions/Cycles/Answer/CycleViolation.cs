namespace RumTest.Inference;

/// <summary>An inequality that every rational population obeys, and that the estimated choices break.</summary>
public sealed class CycleViolation
{
    internal CycleViolation() { }

    /// <summary>The two or three periods or menus that it compares.</summary>
    public LabelList Situations { get; internal init; } = new([]);

    /// <summary>What fails, in words.</summary>
    public string Description { get; internal init; } = "";

    /// <summary>How far the shares add up to more than they may.</summary>
    public double Excess { get; internal init; }

    /// <summary>The excess over its standard error.</summary>
    public double Z { get; internal init; }

    /// <summary>A p-value that allows for all the inequalities that were tried. Empty after a time limit.</summary>
    public double? PValue { get; internal init; }

    /// <summary>What fails, in words.</summary>
    public override string ToString() => Description;
}
