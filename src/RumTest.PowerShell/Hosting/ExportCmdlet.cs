namespace RumTest.Commands;

/// <summary>Gathers the pipeline and writes it to one file, which is replaced only under -Force.</summary>
public abstract class ExportCmdlet<TInput> : RumTestCmdlet
    where TInput : class
{
    private readonly List<TInput> _inputs = [];
    private string _target = "";

    /// <summary>The file to write. No character is a wildcard.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [Alias("LiteralPath")]
    public string Path { get; set; } = "";

    /// <summary>What to write.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>Replaces a file that exists.</summary>
    [Parameter]
    public SwitchParameter Force { get; set; }

    /// <summary>Refuses a bad path before the pipeline spends any time.</summary>
    protected override void BeginProcessing()
    {
        Require(() => _target = this.Literal(Path));
        Require(() => Check(_target));
        if (WarningAbout(_target) is { } warning)
        {
            WriteWarning(warning);
        }
    }

    /// <inheritdoc/>
    protected override void ProcessRecord() =>
        Require(() => _inputs.AddRange(InputObject.Select(Accept)));

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        if (_inputs.Count == 0)
        {
            WriteError(
                new RumTestException(
                    Fault.InvalidArgument,
                    "NothingToExport",
                    $"Nothing came down the pipeline, so '{_target}' was not written.",
                    _target
                ),
                null
            );
        }
        else if (ShouldProcess(_target, "Write"))
        {
            Perform(null, context => Write(_inputs, _target, context));
        }
    }

    private protected virtual TInput Accept(PSObject input) => input.As<TInput>();

    private protected virtual void Check(string path) => AtomicFile.RequireWritable(path, Force);

    private protected virtual string? WarningAbout(string path) => null;

    private protected abstract void Write(IReadOnlyList<TInput> inputs, string path, RunContext context);
}
