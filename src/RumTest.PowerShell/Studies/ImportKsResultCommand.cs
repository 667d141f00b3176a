using RumTest.Inference;
using RumTest.Storage;
using RumTest.Studies;

namespace RumTest.Commands;

[Cmdlet(VerbsData.Import, "KsResult", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(BootstrapResult), typeof(KsTestResult))]
public sealed class ImportKsResultCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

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
