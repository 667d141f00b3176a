namespace RumTest.Commands;

/// <summary>Import-KsTable: reads a table of any format as one object per row.</summary>
[Cmdlet(VerbsData.Import, "KsTable", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(PSObject))]
public sealed class ImportKsTableCommand : FileRowsCmdlet
{
    /// <summary>Whether columns such as x1 to x25 are one column x, with a row for each number.</summary>
    [Parameter]
    public SwitchParameter NumberedColumns { get; set; }

    private protected override TableOptions Form => base.Form with { NumberedColumns = NumberedColumns };

    private protected override IEnumerable<object> Read(string path, TableOptions form, RunContext context) =>
        TypedRows.Read(path, UsualShape(), form, context).Select(row => new FileRowObject(row));

    /// <summary>The importers' usual names, so that the header and worksheet are those that they would find.</summary>
    private static TableShape UsualShape()
    {
        TableShape budgets = new BudgetImportOptions().HouseholdShape();
        TableShape menus = new ChoiceImportOptions().Shape();
        return new TableShape([.. budgets.Key, .. menus.Key], [.. budgets.Others, .. menus.Others]);
    }
}
