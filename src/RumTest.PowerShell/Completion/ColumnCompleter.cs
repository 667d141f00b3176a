using System.Collections;
using System.Management.Automation.Language;
using RumTest.Data.Import;
using RumTest.Tables;

namespace RumTest.Commands;

/// <summary>Completes a column's name from the header of the file that the command line names.</summary>
internal sealed class ColumnCompleter : IArgumentCompleter
{
    /// <summary>A key press must not hang on a huge workbook.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    )
    {
        string? Given(string name) =>
            LanguagePrimitives.ConvertTo<string[]?>(fakeBoundParameters[name])?.FirstOrDefault();
        bool ofPrices =
            parameterName is "PriceColumn" or "PricePeriodColumn"
            && (Given("PricePath") ?? Given("PriceWorksheet")) is not null;
        string? typed = (ofPrices ? Given("PricePath") : null) ?? Given("Path") ?? Given("LiteralPath");
        string[] header = [];
        if (typed is not null && (Resolve(typed, "LiteralPath") ?? Resolve(typed, "Path")) is { } path)
        {
            TableShape shape =
                commandName == "Import-ChoiceData"
                    ? new ChoiceImportOptions().Shape()
                    : new BudgetImportOptions().HouseholdShape();
            var context = new RunContext { Cancellation = new CancellationTokenSource(Patience).Token };
            try
            {
                using Table table = TableFile.Open(
                    path,
                    shape,
                    FileForm.Of(
                        Given("Delimiter"),
                        Given("Encoding"),
                        null,
                        Given(ofPrices ? "PriceWorksheet" : "Worksheet")
                    ),
                    context
                );
                header = table.Header;
            }
            catch (Exception error) when (error is RumTestException or OperationCanceledException)
            {
                // Running the command will say what is wrong with the file.
            }
        }

        return ChoiceCompleter.Matching(header, wordToComplete);
    }

    /// <summary>Only the session knows its location and its drives.</summary>
    private static string? Resolve(string path, string parameter)
    {
        using var shell = System.Management.Automation.PowerShell.Create(RunspaceMode.CurrentRunspace);
        return shell
            .AddCommand("Convert-Path")
            .AddParameter(parameter, path)
            .AddParameter("ErrorAction", "Ignore")
            .Invoke<string>()
            .FirstOrDefault();
    }
}
