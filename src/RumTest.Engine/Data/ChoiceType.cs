namespace RumTest.Data;

/// <summary>
/// A type from a user's table: one way to choose in every menu, or on every budget. It need not be rational.
/// </summary>
public sealed class ChoiceType
{
    internal ChoiceType(TypeRow[] rows) => Rows = rows;

    /// <summary>Its name in the table.</summary>
    public string Name => Rows[0].Type;

    /// <summary>
    /// By menu, the alternative that it chooses; or by period, the periods whose budgets its choice lies below.
    /// </summary>
    public IReadOnlyDictionary<string, string> Choices =>
        field ??= new PickList<string>(Rows.Select(row => (row.Situation, new LabelList(row.Pick).ToString())));

    internal TypeRow[] Rows { get; }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
