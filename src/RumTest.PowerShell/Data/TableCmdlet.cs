using System.Globalization;

namespace RumTest.Commands;

/// <summary>The parameters of every cmdlet that reads a table.</summary>
public abstract class TableCmdlet : RumTestCmdlet
{
    /// <summary>The culture in which the table writes numbers and dates.</summary>
    [Parameter]
    [KnownCulture]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public CultureInfo? Culture { get; set; }

    /// <summary>Whether to leave out incomplete rows rather than fail.</summary>
    [Parameter]
    public SwitchParameter SkipIncomplete { get; set; }

    /// <summary>Whether columns such as x1 to x25 are one column x, with a row for each number.</summary>
    [Parameter]
    public SwitchParameter NumberedColumns { get; set; }

    /// <summary>What holds for a table wherever it comes from.</summary>
    private protected TableOptions Form => new() { Culture = Culture, NumberedColumns = NumberedColumns };
}
