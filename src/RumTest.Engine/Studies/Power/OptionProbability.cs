namespace RumTest.Studies;

/// <summary>The probability that a simulated population gives one option.</summary>
public sealed class OptionProbability
{
    internal OptionProbability() { }

    /// <summary>The option's place among the options of all situations, counted from 0.</summary>
    public int Index { get; internal init; }

    /// <summary>The period or the menu.</summary>
    public string Situation { get; internal init; } = "";

    /// <summary>The patch, by the budgets that it lies below, or the alternative.</summary>
    public string Option { get; internal init; } = "";

    /// <summary>The probability of the option within its situation.</summary>
    public double Probability { get; internal init; }

    /// <inheritdoc/>
    public override string ToString() => FormattableString.Invariant($"{Situation} {Option}: {Probability:G4}");
}
