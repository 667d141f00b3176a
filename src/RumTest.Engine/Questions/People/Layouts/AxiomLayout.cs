using static RumTest.Presentation.ReportColumn;

namespace RumTest.Questions;

internal sealed class AxiomLayout : PeopleLayout<RevealedPreference>
{
    private static readonly Axiom[] Axioms =
    [
        new("WARP", person => person.Warp, person => person.CanFailWarp),
        new("SARP", person => person.Sarp, person => person.CanFailSarp),
        new("GARP", person => person.Garp, person => person.CanFail),
    ];

    protected override int Place => 50;

    protected override ReportPart Tabulate(RevealedPreference[] rows, SettingComparison settings, double level)
    {
        RevealedPreference[][] sets = Sets(rows, person => person.DataSetId, settings);
        ReportColumn[] summary =
        [
            Text(settings.GroupColumn ?? "Group", sets, set => set[0].Group),
            .. settings.Columns(Array.ConvertAll(sets, set => set[0])),
            Number("People", sets, set => set.Length, 0),
            Number("Can fail", sets, set => set.Count(person => person.CanFail), 0),
            .. Axioms.Select(axiom => Number(axiom.Name, sets, set => PassRate(set, axiom))),
        ];
        ReportColumn[] everyone =
        [
            Text(settings.GroupColumn ?? "Group", rows, person => person.Group),
            Text("Person", rows, person => person.Cluster),
            .. settings.Columns(rows),
            Number("Choices", rows, person => person.ChoiceCount, 0),
            Text("Can fail", rows, person => YesOrNo(person.CanFail)),
            .. Axioms.Select(axiom => Text(axiom.Name, rows, person => YesOrNo(axiom.Holds(person)))),
        ];
        ReportTable[] tables =
        [
            new("Shares of people who satisfy the axioms", summary),
            new("Each person's axioms", everyone) { IsListing = true },
        ];
        const string Notes =
            "The weak, strong and generalised axioms of revealed preference (Varian 1982). Each share is among the "
            + "people for whom some choices would have broken that axiom. Can fail counts them for GARP.";
        return new("axioms", "People's axioms", tables, Notes);
    }

    /// <summary>Among those who can fail it, with their number where that is not GARP's. Null when nobody can.</summary>
    private static string? PassRate(RevealedPreference[] people, Axiom axiom)
    {
        RevealedPreference[] tested = [.. people.Where(axiom.CanFail)];
        if (tested.Length == 0)
        {
            return null;
        }

        string rate = Figures.Fixed((double)tested.Count(axiom.Holds) / tested.Length, Decimals);
        return tested.Length == people.Count(person => person.CanFail) ? rate : $"{rate} of {tested.Length}";
    }

    private sealed record Axiom(string Name, Func<RevealedPreference, bool> Holds, Func<RevealedPreference, bool> CanFail);
}
