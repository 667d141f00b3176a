namespace RumTest.Commands;

/// <summary>Adjusts the p-values of all the results in the pipeline for being many.</summary>
[Cmdlet(VerbsCommon.Get, "AdjustedPValue")]
[OutputType(typeof(BootstrapResult), typeof(CycleTestResult), typeof(PSObject))]
public sealed class GetAdjustedPValueCommand : RumTestCmdlet
{
    private readonly List<(PSObject Input, double PValue)> _tests = [];

    /// <summary>Results, or any rows with a PValue.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public PSObject[] InputObject { get; set; } = [];

    /// <summary>What the adjustment limits.</summary>
    [Parameter(Position = 0)]
    public AdjustmentMethod Method { get; set; }

    /// <summary>A result that is left out would change all the others, so it ends the pipeline.</summary>
    protected override void ProcessRecord() =>
        Require(() => _tests.AddRange(InputObject.Select(input => (input, PValueOf(input)))));

    /// <inheritdoc/>
    protected override void EndProcessing()
    {
        Adjustment[] adjusted = Adjustment.Of([.. _tests.Select(test => test.PValue)], Method);
        object[] results = [.. _tests.Zip(adjusted, (test, adjustment) => With(test.Input, adjustment))];
        EmitEach(null, _ => results);
    }

    private static object With(PSObject input, Adjustment adjustment)
    {
        if (input.BaseObject is IAdjustable result)
        {
            return result.With(adjustment);
        }

        var row = new PSObject();
        foreach (PSPropertyInfo property in input.Properties)
        {
            row.Properties.Add(new PSNoteProperty(property.Name, property.Value));
        }

        row.Properties.Add(new PSNoteProperty(nameof(BootstrapResult.AdjustedPValue), adjustment.PValue));
        return row;
    }

    private static double? NumberIn(PSObject row, string property) =>
        row.Properties[property]?.Value is not (null or "") and var value
        && LanguagePrimitives.TryConvertTo(value, out double number)
            ? number
            : null;

    /// <summary>A row from a report or a job counts as the result that it stands for.</summary>
    private static double? PValueOfRow(PSObject row)
    {
        double? pValue = NumberIn(row, nameof(BootstrapResult.PValue)) is >= 0 and <= 1 and var given ? given : null;
        bool isOfFullTest = NumberIn(row, nameof(CycleTestResult.InequalityCount)) is null;
        return
            (pValue, NumberIn(row, nameof(BootstrapResult.Replications))) is (double p, >= 1 and double replications)
            && isOfFullTest
            ? Adjustment.OfBootstrap(p, (int)replications)
            : pValue;
    }

    private double PValueOf(PSObject input) =>
        (input.BaseObject is IAdjustable result ? result.ValidPValue : PValueOfRow(input))
        ?? throw new RumTestException(
            Fault.InvalidArgument,
            "NoPValue",
            $"Input {_tests.Count + 1}, {Wording.Quote($"{input}")}, has no PValue from 0 to 1, so none was adjusted. "
                + "Run Get-BootstrapPValue first, or raise the -TimeLimit that cut it short.",
            input
        );
}
