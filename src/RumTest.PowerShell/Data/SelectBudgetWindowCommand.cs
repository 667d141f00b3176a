namespace RumTest.Commands;

/// <summary>Select-BudgetWindow: cuts a data set into windows of periods.</summary>
[Cmdlet(VerbsCommon.Select, "BudgetWindow", DefaultParameterSetName = nameof(Length))]
[OutputType(typeof(BudgetData))]
public sealed class SelectBudgetWindowCommand : RumTestCmdlet
{
    private const string Range = "Range";

    /// <summary>The data set to cut.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    /// <summary>The lengths of sliding windows, in periods.</summary>
    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Length))]
    [ValidateRange(1, int.MaxValue)]
    public int[] Length { get; set; } = [];

    /// <summary>The number of periods from the start of one sliding window to the next.</summary>
    [Parameter(ParameterSetName = nameof(Length))]
    [ValidateRange(1, int.MaxValue)]
    public int Step { get; set; } = 1;

    /// <summary>The window's first period, by default that of the data.</summary>
    [Parameter(ParameterSetName = Range)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LabelCompleter))]
    public string? From { get; set; }

    /// <summary>The window's last period, by default that of the data.</summary>
    [Parameter(ParameterSetName = Range)]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LabelCompleter))]
    public string? To { get; set; }

    /// <summary>The periods of one window, which need not be consecutive.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Period))]
    [ArgumentCompleter(typeof(LabelCompleter))]
    public string[] Period { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (int length in Length)
        {
            EmitEach(InputObject, _ => BudgetWindows.Sliding(InputObject, length, Step));
        }

        if (ParameterSetName != nameof(Length))
        {
            Emit(InputObject, _ =>
                ParameterSetName == Range
                    ? BudgetWindows.Between(InputObject, From, To)
                    : BudgetWindows.Of(InputObject, Period)
            );
        }
    }
}
