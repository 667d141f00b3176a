namespace RumTest.Reading;

/// <summary>A row of a file as a program wants it, with what an importer would have seen of it.</summary>
/// <param name="Values">Numbers and text. Null where a value is missing.</param>
/// <param name="Cells">What stands for each value in <see cref="MemoryRows"/>.</param>
internal sealed record TypedRow(RowOrigin Origin, string[] Names, object?[] Values, object?[] Cells);

/// <summary>Where in a file a row was.</summary>
internal readonly record struct RowOrigin(TableOrigin Table, long Line);

/// <summary>What messages call a table and its rows, as in <see cref="RowSource"/>.</summary>
internal sealed record TableOrigin(string Name, string Place, string LineNoun);

/// <summary>A cell of which text or a number alone would not tell all, with what its source said of it.</summary>
internal sealed record KeptCell(Cell Cell, (string Id, string Problem)? Fault, string? WrittenName);
