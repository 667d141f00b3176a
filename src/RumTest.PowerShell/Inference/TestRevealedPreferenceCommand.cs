namespace RumTest.Commands;

/// <summary>Checks each person's choices against the axioms of revealed preference.</summary>
[Cmdlet(VerbsDiagnostic.Test, "RevealedPreference")]
[OutputType(typeof(RevealedPreference))]
public sealed class TestRevealedPreferenceCommand : PeopleCmdlet
{
    private protected override IEnumerable<object> Examine(Panel panel, RunContext context) =>
        AxiomCheck.Of(panel, context);
}
