namespace RumTest.Commands;

/// <summary>New-SimulatedBudgetData: draws a data set from a simulated population.</summary>
[Cmdlet(VerbsCommon.New, "SimulatedBudgetData")]
[OutputType(typeof(BudgetData))]
public sealed class NewSimulatedBudgetDataCommand : RumTestCmdlet
{
    /// <summary>The number of periods.</summary>
    [Parameter]
    [Alias("Periods")]
    [ValidateRange(1, 100_000)]
    public int PeriodCount { get; set; } = 6;

    /// <summary>The number of goods.</summary>
    [Parameter]
    [Alias("Goods")]
    [ValidateRange(2, 1000)]
    public int GoodCount { get; set; } = 3;

    /// <summary>The number of households in each period.</summary>
    [Parameter]
    [Alias("Households")]
    [ValidateRange(1, int.MaxValue)]
    public int HouseholdCount { get; set; } = 500;

    /// <summary>The share of households that are not rational.</summary>
    [Parameter]
    [ValidateBetween(0, 1, WithLow = true, WithHigh = true)]
    public double IrrationalShare { get; set; }

    /// <summary>The seed of the random draws.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    private protected override string WayToLessMemory => SimulatedPopulation.WayToLess;

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        Emit(null, new SimulatedPopulation(PeriodCount, GoodCount, HouseholdCount, IrrationalShare, Seed).Draw);
}
