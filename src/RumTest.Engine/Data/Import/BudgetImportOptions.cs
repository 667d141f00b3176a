using RumTest.Tables;

namespace RumTest.Data.Import;

/// <summary>Which column serves as what. Null stands for the usual name.</summary>
internal sealed record BudgetImportOptions
{
    public string? PeriodColumn { get; init; }

    public string[]? ShareColumn { get; init; }

    public string[]? QuantityColumn { get; init; }

    public string[]? SpendingColumn { get; init; }

    public string[]? PriceColumn { get; init; }

    public string? PricePeriodColumn { get; init; }

    public string? ExpenditureColumn { get; init; }

    public string? InstrumentColumn { get; init; }

    public string? WeightColumn { get; init; }

    public string? ClusterColumn { get; init; }

    public bool LogPrice { get; init; }

    public bool LogExpenditure { get; init; }

    public bool SkipIncomplete { get; init; }

    public TableShape HouseholdShape() =>
        TableShape.Of(
            ShareColumn ?? QuantityColumn ?? SpendingColumn ?? ["share_*", "quantity_*", "spending_*"],
            [
                PeriodColumn,
                "period",
                "year",
                ExpenditureColumn ?? "expenditure",
                InstrumentColumn,
                WeightColumn,
                ClusterColumn,
                .. PriceColumn ?? ["price_*"],
            ]
        );

    /// <summary>A table of prices alone often names its columns after the goods.</summary>
    public TableShape PriceShape(IEnumerable<string> goods) =>
        TableShape.Of(PriceColumn ?? ["price_*", .. goods], [PricePeriodColumn ?? PeriodColumn, "period", "year"]);
}
