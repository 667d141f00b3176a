using RumTest.Data;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.Select, "BudgetWindow", DefaultParameterSetName = nameof(Length))]
[OutputType(typeof(BudgetData))]
public sealed class SelectBudgetWindowCommand : RumTestCmdlet
{
    private const string Range = "Range";

    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 0, ParameterSetName = nameof(Length))]
    [ValidateRange(1, int.MaxValue)]
    public int[] Length { get; set; } = [];

    [Parameter(ParameterSetName = nameof(Length))]
    [ValidateRange(1, int.MaxValue)]
    public int Step { get; set; } = 1;

    [Parameter(ParameterSetName = Range)]
    [ValidateNotNullOrEmpty]
    public string? From { get; set; }

    [Parameter(ParameterSetName = Range)]
    [ValidateNotNullOrEmpty]
    public string? To { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Period))]
    public string[] Period { get; set; } = [];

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
