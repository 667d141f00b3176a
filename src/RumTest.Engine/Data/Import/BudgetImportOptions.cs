namespace RumTest.Data.Import;

/// <summary>Which column serves as what. Null stands for the usual name.</summary>
internal sealed record BudgetImportOptions
{
    public string? PeriodColumn { get; init; }

    public string[]? ShareColumn { get; init; }

    public string[]? QuantityColumn { get; init; }

    public string[]? SpendingColumn { get; init; }

    public string[]? PriceColumn { get; init; }

    public string? ExpenditureColumn { get; init; }

    public string? InstrumentColumn { get; init; }

    public string? WeightColumn { get; init; }

    public string? ClusterColumn { get; init; }
}
