namespace RumTest.Commands;

/// <summary>Cuts budgets into patches.</summary>
[Cmdlet(VerbsCommon.New, "PatchSet", DefaultParameterSetName = nameof(InputObject))]
[OutputType(typeof(PatchSet))]
public sealed class NewPatchSetCommand : RumTestCmdlet
{
    /// <summary>The data whose budgets are cut.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(InputObject))]
    public BudgetData? InputObject { get; set; }

    /// <summary>One price vector per budget, in place of data.</summary>
    [Parameter(Mandatory = true, ParameterSetName = nameof(Price))]
    public double[][] Price { get; set; } = [];

    /// <summary>The model of preferences.</summary>
    [Parameter]
    public PreferenceModel Model { get; set; }

    /// <summary>The quantile of expenditure at which budgets are drawn.</summary>
    [Parameter(ParameterSetName = nameof(InputObject))]
    [ValidateOption]
    public double Quantile { get; set; } = PatchOptions.DefaultQuantile;

    /// <summary>How close two costs must be to count as equal.</summary>
    [Parameter(ParameterSetName = nameof(InputObject))]
    [ValidateOption]
    public double TieTolerance { get; set; } = PatchOptions.DefaultTieTolerance;

    /// <summary>The most patches to find before giving up.</summary>
    [Parameter]
    [ValidateOption]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        PatchOptions options = this.Bind(new PatchOptions());
        Emit(InputObject, context =>
            InputObject is null
                ? PatchFinder.Find(Price, options, context)
                : PatchFinder.Find(InputObject, options, context)
        );
    }
}
