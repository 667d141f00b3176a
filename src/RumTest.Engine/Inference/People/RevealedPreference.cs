using RumTest.Data;

namespace RumTest.Inference;

/// <summary>
/// Whether one person's choices satisfy the weak, strong and generalised axioms of revealed preference (Varian 1982).
/// </summary>
public sealed class RevealedPreference
{
    private RevealedPreference(Panel panel, string? cluster, PersonChoices person, RunContext context)
    {
        TieTolerance = panel.TieTolerance;
        Panel = panel;
        Group = panel.Group;
        Cluster = cluster;
        ChoiceCount = person.Total;
        var relation = new PreferenceRelation(person, context);
        int[]? againstGarp = relation.CycleThrough(person.IsStrict);
        int[]? againstSarp = relation.CycleThrough(person.Differ);
        Garp = againstGarp is null;
        CanFail = !Garp || person.GarpCanFail();
        Sarp = againstSarp is null;
        Warp = againstSarp?.Length != 2;
        CanFailSarp = !Sarp || person.SarpCanFail();
        CanFailWarp = !Warp || person.WarpCanFail();
        int[] cycle = againstGarp ?? againstSarp ?? [];
        Cycle = new LabelList(cycle.Select(person.Label));
    }

    /// <summary>Empty when the data are one person's.</summary>
    public string? Cluster { get; }

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group { get; }

    /// <summary>The number of choices that the person made.</summary>
    public int ChoiceCount { get; }

    /// <summary>No two different bundles were each affordable when the other was chosen.</summary>
    public bool Warp { get; }

    /// <summary>No cycle of any length, among bundles that are not all the same.</summary>
    public bool Sarp { get; }

    /// <summary>
    /// No cycle in which some bundle was strictly cheaper than the one chosen over it. For menus it equals SARP.
    /// </summary>
    public bool Garp { get; }

    /// <summary>Whether any choices in this person's place would break GARP. If not, passing it says nothing.</summary>
    public bool CanFail { get; }

    /// <summary>
    /// Periods whose choices are each revealed preferred to the next, and the last to the first. It breaks GARP if
    /// anything does, and else SARP. For menus, each entry names a choice and its menu.
    /// </summary>
    public LabelList Cycle { get; }

    /// <summary>Costs that differ by less than this share of what was spent were taken as equal.</summary>
    public double TieTolerance { get; }

    /// <summary>Whether any choices in this person's place would break WARP.</summary>
    public bool CanFailWarp { get; }

    /// <summary>Whether any choices in this person's place would break SARP.</summary>
    public bool CanFailSarp { get; }

    /// <summary>The data set that the person is in.</summary>
    internal Panel Panel { get; }

    /// <param name="givenTolerance">Null to follow the precision of the data.</param>
    internal static IEnumerable<RevealedPreference> Of(BudgetData data, double? givenTolerance, RunContext context) =>
        Of(BudgetPanel.Of(data, givenTolerance), context);

    internal static IEnumerable<RevealedPreference> Of(Panel panel, RunContext context) =>
        panel.Examine(
            (cluster, person, inner) => new RevealedPreference(panel, cluster, person, inner),
            result => result.CanFail,
            context
        );
}
