namespace RumTest.Reading;

/// <summary>Which column serves as what. Null stands for the usual name.</summary>
internal sealed record BudgetImportOptions
{
    /// <summary>The columns that together name the period.</summary>
    public string[]? PeriodColumns { get; init; }

    public bool PeriodFromPrices { get; init; }

    public string[]? GroupBy { get; init; }

    /// <summary>With <see cref="GoodColumn"/>, for a table with a row per household and good.</summary>
    public string[]? HouseholdColumn { get; init; }

    public string? GoodColumn { get; init; }

    public string[]? ShareColumn { get; init; }

    public string[]? QuantityColumn { get; init; }

    public string[]? SpendingColumn { get; init; }

    public string[]? PriceColumn { get; init; }

    /// <summary>The most of each good that the budget buys. A price is one over it, and the budget is 1.</summary>
    public string[]? InterceptColumn { get; init; }

    public string[]? PricePeriodColumns { get; init; }

    public PriceSummary? PriceSummary { get; init; }

    /// <summary>The good, or its column, whose price is 1.</summary>
    public string? Numeraire { get; init; }

    public string? ExpenditureColumn { get; init; }

    public string? InstrumentColumn { get; init; }

    public string? WeightColumn { get; init; }

    /// <summary>The columns that together say who chose.</summary>
    public string[]? ClusterColumn { get; init; }

    public string[]? BalanceColumn { get; init; }

    public bool LogPrice { get; init; }

    public bool LogExpenditure { get; init; }

    public bool SkipIncomplete { get; init; }

    public bool HasIntercepts => InterceptColumn is not null;

    /// <summary>The columns that the user named for the prices, in either form.</summary>
    public string[]? AskedPrices => InterceptColumn ?? PriceColumn;

    /// <summary>The columns that the user named for each kind of amount.</summary>
    public (AmountKind Kind, string[]? Asked)[] AskedAmounts =>
        [(AmountKind.Share, ShareColumn), (AmountKind.Quantity, QuantityColumn), (AmountKind.Spending, SpendingColumn)];

    public string PriceParameter => HasIntercepts ? nameof(InterceptColumn) : nameof(PriceColumn);

    public TableShape HouseholdShape() =>
        TableShape.Of(
            ShareColumn ?? QuantityColumn ?? SpendingColumn ?? ["share_*", "quantity_*", "spending_*"],
            [
                .. PeriodColumns ?? [],
                .. GroupBy ?? [],
                .. HouseholdColumn ?? [],
                GoodColumn,
                "period",
                "year",
                ExpenditureColumn ?? "expenditure",
                InstrumentColumn,
                WeightColumn,
                .. ClusterColumn ?? [],
                .. BalanceColumn ?? [],
                .. AskedPrices ?? ["price_*"],
            ]
        );

    /// <summary>A table of prices alone often names its columns after the goods.</summary>
    public TableShape PriceShape(IEnumerable<string> goods) =>
        TableShape.Of(
            AskedPrices ?? ["price_*", .. goods],
            [.. PricePeriodColumns ?? PeriodColumns ?? [], "period", "year"]
        );
}
