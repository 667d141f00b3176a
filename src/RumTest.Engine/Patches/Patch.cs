namespace RumTest.Patches;

/// <summary>The part of a budget that lies strictly below some other budgets, and below no more.</summary>
public sealed class Patch
{
    internal Patch(int index, string period, LabelList below, int households)
    {
        Index = index;
        Period = period;
        Below = below;
        Households = households;
    }

    /// <summary>The place of this patch in every vector that has one number per patch, from zero.</summary>
    public int Index { get; }

    /// <summary>The period on whose budget it lies.</summary>
    public string Period { get; }

    /// <summary>The periods whose budgets it lies strictly below.</summary>
    public LabelList Below { get; }

    /// <summary>The number of that period's households that lie on it.</summary>
    public int Households { get; }

    /// <inheritdoc/>
    public override string ToString() => $"{Period} below {(Below.Count == 0 ? "none" : Below)}";
}
