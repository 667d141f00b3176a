using RumTest.Inference;
using RumTest.Storage;
using RumTest.Studies;

namespace RumTest.Commands;

/// <summary>Reads stored results from files or from a sweep's folder.</summary>
[Cmdlet(VerbsData.Import, "KsResult", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BootstrapResult), typeof(KsTestResult))]
public sealed class ImportKsResultCommand : RumTestCmdlet
{
    /// <summary>Files or folders to read; wildcards are allowed.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>Files or folders to read, taken as written.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (string path in ResolvePaths(Path, LiteralPath).Paths)
        {
            EmitEach(null, context =>
                Directory.Exists(path) ? SweepPlan.ReadFolder(path, context) : ResultFile.Read(path)
            );
        }
    }
}
