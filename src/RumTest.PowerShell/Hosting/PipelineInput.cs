using RumTest.Data;
using RumTest.Inference;
using RumTest.Patches;

namespace RumTest.Commands;

/// <summary>For cmdlets that take several kinds of object, so that stages of the pipeline can be skipped.</summary>
internal static class PipelineInput
{
    /// <summary>The patch set itself, or that of a data set under the default options.</summary>
    public static PatchSet Patches(this PSObject input, string accepted, RunContext context) =>
        input.BaseObject switch
        {
            PatchSet patches => patches,
            BudgetData data => PatchFinder.Find(data, new PatchOptions(), context),
            _ => throw input.Unexpected(accepted),
        };

    /// <summary>The test of whatever can be tested.</summary>
    public static KsTestResult Test(this PSObject input, TestOptions options, string accepted, RunContext context) =>
        input.BaseObject is ChoiceData choices
            ? KsTest.Run(choices, options, context)
            : KsTest.Run(input.Patches(accepted, context), null, options, context);

    /// <summary>PowerShell's own message for an object of the wrong type would not say which is the right one.</summary>
    public static T As<T>(this PSObject input)
        where T : class =>
        input.BaseObject as T
        ?? throw input.Unexpected(
            typeof(T) == typeof(KsTestResult) ? "a result, as from Invoke-KsTest" : $"a {typeof(T).Name}"
        );

    public static RumTestException Unexpected(this PSObject input, string accepted) =>
        new(
            Fault.InvalidArgument,
            "UnexpectedInput",
            $"-InputObject must be {accepted}, not {input.TypeNames[0]}."
                + (
                    input.TypeNames[0].StartsWith("Deserialized.", StringComparison.Ordinal)
                        ? " Objects lose their type when they leave a job or a remote session, so pass them as files."
                        : ""
                ),
            input
        );
}
