using RumTest.Data;
using RumTest.Patches;

namespace RumTest.Commands;

/// <summary>For cmdlets that take several kinds of object, so that stages of the pipeline can be skipped.</summary>
internal static class PipelineInput
{
    /// <summary>The patch set itself, or that of a data set under the default options.</summary>
    public static PatchSet Patches(this PSObject input, string accepted, RunContext context) => input.BaseObject switch
    {
        PatchSet patches => patches,
        BudgetData data => PatchFinder.Find(data, new PatchOptions(), context),
        _ => throw input.Unexpected(accepted),
    };

    public static RumTestException Unexpected(this PSObject input, string accepted) => new(
        Fault.InvalidArgument,
        "UnexpectedInput",
        $"-InputObject must be {accepted}, not {input.TypeNames[0]}."
            + (input.TypeNames[0].StartsWith("Deserialized.", StringComparison.Ordinal) ? " Objects lose their type when they leave a job or a remote session, so pass them as files." : ""),
        input);
}
