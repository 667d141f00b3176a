using System.Collections;
using System.Management.Automation.Language;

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
        string[] header = HeaderFor(commandName, parameterName, fakeBoundParameters);
        return ChoiceCompleter.Matching(header, wordToComplete);
    }

    /// <summary>The header of the table that a parameter is about. Empty when it cannot be read.</summary>
    private static string[] HeaderFor(string commandName, string parameterName, IDictionary bound)
    {
        bool hasPriceTable = (Given("PricePath") ?? Given("PriceWorksheet")) is not null;
        bool ofPrices = hasPriceTable && parameterName is "PriceColumn" or "PricePeriodColumn";
        string? pricePath = ofPrices ? Given("PricePath") : null;
        string? typed = pricePath ?? Given("Path") ?? Given("LiteralPath");
        if (typed is null)
        {
            return [];
        }

        string? path = Resolve(typed, "LiteralPath") ?? Resolve(typed, "Path");
        if (path is null)
        {
            return [];
        }

        TableShape shape =
            commandName == "Import-ChoiceData"
                ? new ChoiceImportOptions().Shape()
                : new BudgetImportOptions().HouseholdShape();
        var context = new RunContext { Cancellation = new CancellationTokenSource(Patience).Token };
        try
        {
            string? worksheet = Given(ofPrices ? "PriceWorksheet" : "Worksheet");
            string[]? header = ofPrices ? null : LanguagePrimitives.ConvertTo<string[]?>(bound["Header"]);
            var layout = new TableOptions
            {
                NumberedColumns = !ofPrices && LanguagePrimitives.IsTrue(bound["NumberedColumns"]),
            };
            TableOptions form = FileForm.Of(layout, Given("Delimiter"), Given("Encoding"), worksheet, header);
            using Table table = TableOpeners.Of(path)(shape, form, context);
            return table.Header;
        }
        catch (Exception error) when (error is RumTestException or OperationCanceledException)
        {
            // Running the command will say what is wrong with the file.
            return [];
        }

        string? Given(string name) => LanguagePrimitives.ConvertTo<string[]?>(bound[name])?.FirstOrDefault();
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
