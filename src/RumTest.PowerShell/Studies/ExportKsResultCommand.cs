using RumTest.Inference;
using RumTest.Storage;

namespace RumTest.Commands;

/// <summary>Stores results in a file.</summary>
[Cmdlet(VerbsData.Export, "KsResult", SupportsShouldProcess = true)]
[OutputType(typeof(void))]
public sealed class ExportKsResultCommand : ExportCmdlet<KsTestResult>
{
    private protected override void Write(IReadOnlyList<KsTestResult> inputs, string path, RunContext context) =>
        ResultFile.Write(inputs, path, Force);
}
