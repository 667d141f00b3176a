namespace RumTest.Commands;

/// <summary>The parameters that say which column of a table of households serves as what.</summary>
public abstract class BudgetTableCmdlet : TableCmdlet
{
    /// <summary>The columns that together name each household's period.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? PeriodColumn { get; set; }

    /// <summary>The columns of budget shares, one per good.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ShareColumn { get; set; }

    /// <summary>The columns of quantities, one per good.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? QuantityColumn { get; set; }

    /// <summary>The columns of spending, one per good.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? SpendingColumn { get; set; }

    /// <summary>The columns of prices, one per good.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? PriceColumn { get; set; }

    /// <summary>The columns of the most of each good that could be bought, instead of prices.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? InterceptColumn { get; set; }

    /// <summary>The column of total expenditure.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ExpenditureColumn { get; set; }

    /// <summary>The column of the instrument for expenditure, such as income.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? InstrumentColumn { get; set; }

    /// <summary>The column of survey weights.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? WeightColumn { get; set; }

    /// <summary>The columns that together say which person or cluster a row belongs to.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ClusterColumn { get; set; }

    /// <summary>A file of prices, with one row per period.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PricePath { get; set; }

    /// <summary>The worksheet that holds the prices.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? PriceWorksheet { get; set; }

    /// <summary>The columns of the period in the table of prices.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? PricePeriodColumn { get; set; }

    /// <summary>Whether each set of prices is a period.</summary>
    [Parameter]
    public SwitchParameter PeriodFromPrices { get; set; }

    /// <summary>How prices that vary within a period become the period's prices.</summary>
    [Parameter]
    public PriceSummary? PriceSummary { get; set; }

    /// <summary>The good that has no price column, as its price is 1.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? Numeraire { get; set; }

    /// <summary>The columns whose values split the table into data sets.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? GroupBy { get; set; }

    /// <summary>The columns that name the household, in a table with a row per household and good.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? HouseholdColumn { get; set; }

    /// <summary>The column that names the good, in a table with a row per household and good.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? GoodColumn { get; set; }

    /// <summary>Whether prices are given as natural logarithms.</summary>
    [Parameter]
    public SwitchParameter LogPrice { get; set; }

    /// <summary>Whether expenditure is given as a natural logarithm.</summary>
    [Parameter]
    public SwitchParameter LogExpenditure { get; set; }

    /// <summary>The columns whose values make the cells to which each period is reweighted.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? BalanceColumn { get; set; }

    private protected BudgetImportOptions ImportOptions =>
        this.Bind(new BudgetImportOptions { PeriodColumns = PeriodColumn, PricePeriodColumns = PricePeriodColumn });

    /// <summary>The one file that -PricePath names, if it was given.</summary>
    private protected string? PriceFile()
    {
        if (PricePath is null)
        {
            return null;
        }

        string[] files = [.. this.Existing(PricePath, literal: false)];
        if (files.Length != 1)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "SeveralPriceFiles",
                $"-PricePath '{PricePath}' matches several files. Name one.",
                PricePath
            );
        }

        return files[0];
    }
}
