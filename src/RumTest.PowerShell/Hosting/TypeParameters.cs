namespace RumTest.Commands;

/// <summary>Reads -Axiom, -Prefer and -Type, which mean the same in every cmdlet.</summary>
internal static class TypeParameters
{
    /// <summary>Null when they ask for the usual types.</summary>
    public static TypeRequest? Types(this PSCmdlet cmdlet, Axiom axiom, string[]? prefer, PSObject?[]? types = null)
    {
        // A filter that lets nothing through gives null, which must not pass for the usual test.
        Dictionary<string, object> given = cmdlet.MyInvocation.BoundParameters;
        prefer ??= given.ContainsKey("Prefer") ? [] : null;
        types ??= given.ContainsKey("Type") ? [] : null;
        string[]? chains = prefer?.Select(text => text ?? "").ToArray();
        GivenType[]? listed = types?.Select(Read).ToArray();
        return TypeRequest.Of(axiom, chains, listed);
    }

    /// <summary>A result keeps the types that it was tested with.</summary>
    public static void RefuseTypesForResult(this PSCmdlet cmdlet)
    {
        string[] names = ["Axiom", "Prefer", "Type"];
        if (Array.Find(names, cmdlet.MyInvocation.BoundParameters.ContainsKey) is { } name)
        {
            throw TypeRequest.InvalidType(
                $"A result keeps the types that it was tested with. Give -{name} to Invoke-KsTest instead."
            );
        }
    }

    private static GivenType Read(PSObject? entry, int index) =>
        entry?.BaseObject switch
        {
            string ranking => new GivenType(ranking),
            RationalType type => type.ToGiven(),
            ChoiceType type => new GivenType(Ranking: null) { Rows = type.Rows },
            _ => throw TypeRequest.InvalidType(
                $"Entry {index + 1} of -Type is {entry?.TypeNames[0] ?? "null"}. "
                    + "Give objects from Get-RationalType or Import-KsType, or rankings such as 'b>a>c'."
            ),
        };
}
