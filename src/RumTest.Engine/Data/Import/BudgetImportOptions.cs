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

    /// <summary>The most of each good that the budget buys. A price is one over it, and the budget is 1.</summary>
    public string[]? InterceptColumn { get; init; }

    public string? PricePeriodColumn { get; init; }

    public string? ExpenditureColumn { get; init; }

    public string? InstrumentColumn { get; init; }

    public string? WeightColumn { get; init; }

    public string? ClusterColumn { get; init; }

    public bool LogPrice { get; init; }

    public bool LogExpenditure { get; init; }

    public bool SkipIncomplete { get; init; }

    public bool HasIntercepts => InterceptColumn is not null;

    /// <summary>The columns that the user named for the prices, in either form.</summary>
    public string[]? AskedPrices => InterceptColumn ?? PriceColumn;

    public string PriceParameter => HasIntercepts ? nameof(InterceptColumn) : nameof(PriceColumn);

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
                .. AskedPrices ?? ["price_*"],
            ]
        );

    /// <summary>A table of prices alone often names its columns after the goods.</summary>
    public TableShape PriceShape(IEnumerable<string> goods) =>
        TableShape.Of(AskedPrices ?? ["price_*", .. goods], [PricePeriodColumn ?? PeriodColumn, "period", "year"]);
}
