using RumTest.Data;
using RumTest.Patches;

namespace RumTest.Commands;

[Cmdlet(VerbsCommon.New, "PatchSet", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PatchSet))]
public sealed class NewPatchSetCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public BudgetData? InputObject { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Price))]
    public double[][] Price { get; set; } = [];

    [Parameter]
    public PreferenceModel Model { get; set; }

    [Parameter(ParameterSetName = nameof(InputObject))]
    [ValidateBetween(0, 1)]
    public double Quantile { get; set; } = PatchOptions.DefaultQuantile;

    [Parameter(ParameterSetName = nameof(InputObject))]
    [ValidateBetween(0, 1, WithLow = true)]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    protected override void ProcessRecord()
    {
        var options = new PatchOptions
        {
            Model = Model,
            Quantile = Quantile,
            TieTolerance = TieTolerance,
            MaxPatches = MaxPatches,
        };
        Emit(InputObject, context =>
            InputObject is null
                ? PatchFinder.Find(Price, options, context)
                : PatchFinder.Find(InputObject, options, context)
        );
    }
}
