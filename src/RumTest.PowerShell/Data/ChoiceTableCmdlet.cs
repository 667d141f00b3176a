namespace RumTest.Commands;

/// <summary>The parameters that say how a table holds choices from menus.</summary>
public abstract class ChoiceTableCmdlet : TableCmdlet
{
    /// <summary>The column that lists each menu's alternatives.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? MenuColumn { get; set; }

    /// <summary>The column of the chosen alternative.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ChoiceColumn { get; set; }

    /// <summary>The column of how often a choice was made. Without one, a row is one choice.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? CountColumn { get; set; }

    /// <summary>Whether a choice is the name of an option or its position, where it could be either.</summary>
    [Parameter]
    public ChoiceBy? ChoiceBy { get; set; }

    /// <summary>The columns that together say which person or cluster a row belongs to.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? ClusterColumn { get; set; }

    /// <summary>The columns whose values split the table into data sets.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? GroupBy { get; set; }

    /// <summary>In long form, the columns that tell one occasion of choice from another.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? CaseColumn { get; set; }

    /// <summary>In long form, the column of each row's alternative.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? AlternativeColumn { get; set; }

    /// <summary>In long form, the column that says whether the row's alternative was chosen.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? ChosenColumn { get; set; }

    /// <summary>The columns that say whether each alternative was available.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? AvailableColumn { get; set; }

    /// <summary>The columns that hold the alternatives on offer.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? OptionColumn { get; set; }

    /// <summary>The columns of counts side by side.</summary>
    [Parameter]
    [SupportsWildcards]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? TallyColumn { get; set; }

    /// <summary>The column of survey weights.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string? WeightColumn { get; set; }

    /// <summary>The table that lists the menus by id.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MenuPath { get; set; }

    /// <summary>The worksheet of the table of menus.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? MenuWorksheet { get; set; }

    /// <summary>An alternative that is always on offer.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? OutsideOption { get; set; }

    /// <summary>What a choice that lists several alternatives means.</summary>
    [Parameter]
    public SeveralChosen? SeveralChosen { get; set; }

    /// <summary>The columns whose values make the cells to which each menu is reweighted.</summary>
    [Parameter]
    [SupportsWildcards]
    [ArgumentCompleter(typeof(ColumnCompleter))]
    public string[]? BalanceColumn { get; set; }

    private protected ChoiceImportOptions ImportOptions { get; private set; } = new();

    /// <inheritdoc/>
    protected override void BeginProcessing() =>
        Require(() =>
        {
            ImportOptions = this.Bind(new ChoiceImportOptions()) with { MenuPath = MenuFile() };
            ImportOptions.Validate();
        });

    /// <summary>The one file that -MenuPath names, if it was given.</summary>
    private string? MenuFile()
    {
        if (MenuPath is null)
        {
            return null;
        }

        string[] files = [.. this.Existing(MenuPath, literal: false)];
        if (files.Length != 1)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "SeveralMenuFiles",
                $"-MenuPath '{MenuPath}' matches several files. Name one.",
                MenuPath
            );
        }

        return files[0];
    }
}
