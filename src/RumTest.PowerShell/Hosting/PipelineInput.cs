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

    /// <summary>The design of whatever a model can test.</summary>
    public static TestDesign Design(this PSObject input, string accepted, RunContext context) =>
        DomainCatalogue.DesignOf(input.BaseObject, context) ?? throw input.Unexpected(accepted);

    /// <summary>The result itself, or that of testing data under the default options.</summary>
    public static KsTestResult Tested(this PSObject input, RunContext context) =>
        input.BaseObject as KsTestResult
        ?? KsTest.Run(input.Design("a result from Invoke-KsTest, or data to test", context), new TestOptions(), context);

    /// <summary>PowerShell's own message for an object of the wrong type would not say which is the right one.</summary>
    public static T As<T>(this PSObject input)
        where T : class
    {
        string accepted =
            typeof(T) == typeof(KsTestResult) ? "a result, as from Invoke-KsTest"
            : typeof(T) == typeof(IAnswer)
                ? "a result, as from Invoke-KsTest, or a bound, a rational share, a power study, or a person's axioms or indices"
            : OneOf([typeof(T)]);
        return input.BaseObject as T ?? throw input.Unexpected(accepted);
    }

    /// <summary>Classes in words, as in "a BudgetData or a PatchSet".</summary>
    /// <param name="orElse">One more thing that would do.</param>
    public static string OneOf(IEnumerable<Type> classes, string? orElse = null)
    {
        string[] all = [.. classes.Select(type => $"a {type.Name}").Append(orElse).OfType<string>()];
        return Wording.Series(all);
    }

    public static RumTestException Unexpected(this PSObject input, string accepted)
    {
        string given = input.TypeNames[0];
        string message = $"-InputObject must be {accepted}, not {given}.";
        if (given.StartsWith("Deserialized.", StringComparison.Ordinal))
        {
            message += " Objects lose their type when they leave a job or a remote session, so pass them as files.";
        }

        if (input.BaseObject is UnfinishedTest unfinished)
        {
            message += $" For {unfinished.Window}, {unfinished.Explanation}";
        }

        return new RumTestException(Fault.InvalidArgument, "UnexpectedInput", message, input);
    }
}
