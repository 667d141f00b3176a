using RumTest.Data;
using RumTest.Studies;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.New, "SimulatedBudgetData")]
[OutputType(typeof(BudgetData))]
public sealed class NewSimulatedBudgetDataCommand : RumTestCmdlet
{
    [Parameter]
    [Alias("Periods")]
    [ValidateRange(1, 100_000)]
    public int PeriodCount { get; set; } = 6;

    [Parameter]
    [Alias("Goods")]
    [ValidateRange(2, 1000)]
    public int GoodCount { get; set; } = 3;

    [Parameter]
    [Alias("Households")]
    [ValidateRange(1, int.MaxValue)]
    public int HouseholdCount { get; set; } = 500;

    [Parameter]
    [ValidateBetween(0, 1, WithLow = true, WithHigh = true)]
    public double IrrationalShare { get; set; }

    [Parameter]
    public int Seed { get; set; } = 1;

    protected override void ProcessRecord() =>
        Emit(null, new SimulatedPopulation(PeriodCount, GoodCount, HouseholdCount, IrrationalShare, Seed).Draw);
}
