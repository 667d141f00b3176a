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

    private protected override string WayToLessMemory =>
        "Pipe the results on instead of keeping them all, or store them without -Bound None.";

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (string path in ResolvePaths(Path, LiteralPath).Paths)
        {
            EmitEach(null, context =>
                Directory.Exists(path) ? SweepPlan.ReadFolder(path, context) : ResultFile.ReadEach(path)
            );
        }
    }
}
