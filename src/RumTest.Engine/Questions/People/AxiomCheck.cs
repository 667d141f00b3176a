namespace RumTest.Questions;

/// <summary>Holds each person's choices against the axioms.</summary>
internal static class AxiomCheck
{
    public static IEnumerable<RevealedPreference> Of(Panel panel, RunContext context)
    {
        Provenance account = panel.Describe();
        account.Say(
            "We check each person's choices against the weak, "
                + "strong and generalised axioms of revealed preference (Varian 1982)."
        );
        return panel.Examine(Check, result => result.CanFail, context);

        RevealedPreference Check(string? cluster, PersonChoices person, RunContext inner)
        {
            var relation = new PreferenceRelation(person, inner);
            int[]? againstGarp = relation.CycleThrough(person.IsStrict);
            int[]? againstSarp = relation.CycleThrough(person.Differ);
            return new RevealedPreference
            {
                Cluster = cluster,
                Group = panel.Group,
                ChoiceCount = person.Total,
                Warp = againstSarp?.Length != 2,
                Sarp = againstSarp is null,
                Garp = againstGarp is null,
                CanFail = againstGarp is not null || person.GarpCanFail(),
                CanFailSarp = againstSarp is not null || person.SarpCanFail(),
                CanFailWarp = againstSarp?.Length == 2 || person.WarpCanFail(),
                Cycle = new LabelList((againstGarp ?? againstSarp ?? []).Select(person.Label)),
                TieTolerance = panel.TieTolerance,
                DataSetId = panel.Id,
                Provenance = account,
            };
        }
    }
}
