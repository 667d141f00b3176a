using System.Text.Json.Serialization;

namespace RumTest.Options;

/// <summary>A set of types other than the usual one, as it was asked for, before it meets any data.</summary>
internal sealed record TypeRequest
{
    public Axiom Axiom { get; init; }

    /// <summary>Chains such as "a>c>e" that every ranking must keep.</summary>
    public IReadOnlyList<string>? Prefer { get; init; }

    [JsonIgnore]
    public IReadOnlyList<GivenType>? Listed { get; init; }

    /// <summary>Stands for the list in a stored file, and in the key of a sweep.</summary>
    public string? ListHash { get; init; }

    /// <summary>Null when these ask for the usual types.</summary>
    public static TypeRequest? Of(
        Axiom axiom,
        IReadOnlyList<string>? prefer = null,
        IReadOnlyList<GivenType>? listed = null
    )
    {
        if (prefer is { Count: 0 })
        {
            throw InvalidPrefer("-Prefer is an empty list. Give preferences such as 'a>b', or leave it out.");
        }

        if (listed is { Count: 0 })
        {
            throw InvalidType("-Type is an empty list, which no data can fit. Give at least one type, or leave it out.");
        }

        if (prefer is not null && listed is not null)
        {
            throw InvalidPrefer("-Prefer and -Type do not combine. List only the types that have those preferences.");
        }

        if (prefer is not null && axiom == Axiom.Warp)
        {
            throw InvalidPrefer("-Prefer restricts rankings, and under -Axiom Warp there are none. Give one of the two.");
        }

        if (axiom == Axiom.Sarp && prefer is null && listed is null)
        {
            return null;
        }

        return new TypeRequest
        {
            Axiom = axiom,
            Prefer = prefer?.ToArray(),
            Listed = listed,
            ListHash = listed is null ? null : GivenType.Hash(listed),
        };
    }

    public static RumTestException InvalidPrefer(string message) => new(Fault.InvalidArgument, "InvalidPrefer", message);

    public static RumTestException InvalidType(string message) => new(Fault.InvalidArgument, "InvalidType", message);
}
