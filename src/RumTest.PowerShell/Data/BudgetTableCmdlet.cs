using RumTest.Data.Import;

namespace RumTest.Commands;

/// <summary>The parameters that say which column of a table of households serves as what.</summary>
public abstract class BudgetTableCmdlet : TableCmdlet
{
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? PeriodColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ShareColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? QuantityColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? SpendingColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? PriceColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ExpenditureColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? InstrumentColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? WeightColumn { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ClusterColumn { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PricePath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PriceWorksheet { get; set; }

    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? PricePeriodColumn { get; set; }

    [Parameter]
    public SwitchParameter LogPrice { get; set; }

    [Parameter]
    public SwitchParameter LogExpenditure { get; set; }

    private protected BudgetImportOptions ImportOptions =>
        new()
        {
            PeriodColumn = PeriodColumn,
            ShareColumn = ShareColumn,
            QuantityColumn = QuantityColumn,
            SpendingColumn = SpendingColumn,
            PriceColumn = PriceColumn,
            PricePeriodColumn = PricePeriodColumn,
            ExpenditureColumn = ExpenditureColumn,
            InstrumentColumn = InstrumentColumn,
            WeightColumn = WeightColumn,
            ClusterColumn = ClusterColumn,
            LogPrice = LogPrice,
            LogExpenditure = LogExpenditure,
            SkipIncomplete = SkipIncomplete,
        };

    /// <summary>The one file that -PricePath names, if it was given.</summary>
    private protected string? PriceFile() =>
        PricePath is null ? null
        : this.Existing(PricePath, literal: false).ToArray() is [string file] ? file
        : throw new RumTestException(
            Fault.InvalidArgument,
            "SeveralPriceFiles",
            $"-PricePath '{PricePath}' matches several files. Name one.",
            PricePath
        );
}
