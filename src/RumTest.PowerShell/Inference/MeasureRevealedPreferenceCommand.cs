namespace RumTest.Commands;

/// <summary>Measures how near each person's choices come to GARP.</summary>
[Cmdlet(VerbsDiagnostic.Measure, "RevealedPreference")]
[OutputType(typeof(RationalityIndices))]
public sealed class MeasureRevealedPreferenceCommand : PeopleCmdlet
{
    /// <summary>The indices to measure, or null for all that the data have.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public RationalityIndex[]? Index { get; set; }

    /// <summary>How long one index of one person may take, after which bounds stand in for it.</summary>
    [Parameter]
    [SecondsOrTimeSpan]
    public TimeSpan TimeLimit { get; set; } = IndexOptions.DefaultTimeLimit;

    /// <summary>The number of random choosers from which the power is estimated.</summary>
    [Parameter]
    [ValidateOption]
    public int Replications { get; set; } = IndexOptions.DefaultReplications;

    /// <summary>The seed of the random choosers.</summary>
    [Parameter]
    public int Seed { get; set; } = 1;

    private protected override IEnumerable<object> Examine(Panel panel, RunContext context) =>
        IndexMeasure.Of(panel, this.Bind(new IndexOptions { Indices = Index }), context);
}
