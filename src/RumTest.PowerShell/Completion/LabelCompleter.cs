using System.Collections;
using System.Management.Automation.Language;

namespace RumTest.Commands;

/// <summary>
/// Completes a period or an alternative from the data in a variable. It never runs a command of the line.
/// </summary>
internal sealed class LabelCompleter : IArgumentCompleter
{
    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        object? input = fakeBoundParameters["InputObject"] ?? PipedVariable(commandAst);
        IEnumerable<object?> items = LanguagePrimitives.GetEnumerable(input)?.Cast<object?>() ?? [input];
        IEnumerable<string> labels = items.SelectMany(item =>
            PriceFactors.Bare(item) switch
            {
                BudgetData data => commandName == "Select-BudgetWindow" ? data.Times : data.Periods,
                ChoiceData data => data.Alternatives,
                KsTestResult test => test.Goods,
                _ => Enumerable.Empty<string>(),
            }
        );
        return ChoiceCompleter.Matching([.. labels.Distinct()], wordToComplete);
    }

    /// <summary>The value of the first variable in the pipeline's first part, as in $groups[0] | ...</summary>
    private static object? PipedVariable(CommandAst command)
    {
        var first = (command.Parent as PipelineAst)?.PipelineElements[0] as CommandExpressionAst;
        if (
            first?.Find(part => part is VariableExpressionAst, searchNestedScriptBlocks: false)
            is not VariableExpressionAst variable
        )
        {
            return null;
        }

        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        return shell
            .AddCommand("Get-Variable")
            .AddParameter("Name", WildcardPattern.Escape(variable.VariablePath.UserPath))
            .AddParameter("ErrorAction", "Ignore")
            .Invoke<PSVariable>()
            .FirstOrDefault()
            ?.Value;
    }
}
