namespace RumTest.Patches;

/// <summary>The part of a budget that lies strictly below some other budgets, and below no more.</summary>
public sealed class Patch
{
    internal Patch(int index, string period, LabelList below, int households) =>
        (Index, Period, Below, Households) = (index, period, below, households);

    /// <summary>The place of this patch in every vector that has one number per patch, from zero.</summary>
    public int Index { get; }

    public string Period { get; }

    /// <summary>The periods whose budgets it lies strictly below.</summary>
    public LabelList Below { get; }

    public int Households { get; }

    public override string ToString() => $"{Period} below {(Below.Count == 0 ? "none" : Below)}";
}
