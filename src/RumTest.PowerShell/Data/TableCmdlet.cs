using System.Globalization;

namespace RumTest.Commands;

/// <summary>The parameters of every cmdlet that reads a table.</summary>
public abstract class TableCmdlet : RumTestCmdlet
{
    [Parameter]
    [KnownCulture]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public CultureInfo? Culture { get; set; }

    [Parameter]
    public SwitchParameter SkipIncomplete { get; set; }
}
