namespace RumTest.Commands;

/// <summary>Bounds the share of people who rank some alternatives in a given order.</summary>
[Cmdlet(VerbsCommon.Get, "PreferenceBound")]
[OutputType(typeof(PreferenceBound))]
public sealed class GetPreferenceBoundCommand : MenuBoundCmdlet
{
    /// <summary>Orders such as 'a>b>c'.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public string[] Ranking { get; set; } = [];

    private protected override IEnumerable<object> Bound(MenuBoundSetup setup, RunContext context) =>
        Ranking.Select(ranking => ResultOrError(() => MenuBounds.OfPreference(setup, ranking, BoundOptions, context)));
}
