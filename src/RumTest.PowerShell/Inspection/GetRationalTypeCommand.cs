namespace RumTest.Commands;

/// <summary>Lists the types in a result's fit, or all the rational types of a model.</summary>
[Cmdlet(VerbsCommon.Get, "RationalType")]
[OutputType(typeof(RationalType))]
public sealed class GetRationalTypeCommand : RumTestCmdlet
{
    private TypeRequest? _types;

    /// <summary>A test result, or the data or patches that define a model.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject InputObject { get; set; } = null!;

    /// <summary>Which cycles of revealed preference a type must avoid.</summary>
    [Parameter]
    public Axiom Axiom { get; set; }

    /// <summary>Preferences that every type must have, such as 'a>b'.</summary>
    [Parameter]
    public string[]? Prefer { get; set; }

    /// <inheritdoc/>
    protected override void BeginProcessing() => Require(() => _types = this.Types(Axiom, Prefer));

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, List);

    private IEnumerable<RationalType> List(RunContext context)
    {
        if (InputObject.BaseObject is KsTestResult result)
        {
            this.RefuseTypesForResult();
            return RationalType.Fitted(result.Fit, result.Model);
        }

        TestDesign design = InputObject.Design(PipelineInput.OneOf(DomainCatalogue.Inputs, "a result"), context);
        return RationalType.All(design, _types, context);
    }
}
