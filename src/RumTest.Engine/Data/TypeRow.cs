namespace RumTest.Data;

/// <summary>A row of a user's table of types: what one type picks from a menu, or on the budget of a period.</summary>
/// <param name="Place">Its file and line, for errors.</param>
/// <param name="Pick">The chosen alternatives, or the periods whose budgets the choice lies below.</param>
internal sealed record TypeRow(string Place, string Type, SortedSet<string>? Menu, string? Period, SortedSet<string> Pick)
{
    public string Situation => Period ?? new LabelList(Menu!).ToString();

    public string Meaning => Fingerprint.Of([Period, .. Menu ?? [], "", .. Pick]);
}
