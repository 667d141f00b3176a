namespace RumTest.Options;

/// <summary>
/// An entry of a user's list of types: a ranking in words, a type's picks where it came from, or its rows in a table.
/// </summary>
internal sealed record GivenType(string? Ranking, TypeSource? Source = null, int[]? Picks = null)
{
    public IReadOnlyList<TypeRow>? Rows { get; init; }

    /// <summary>A hash that changes whenever the meaning of an entry does.</summary>
    public static string Hash(IEnumerable<GivenType> types)
    {
        using var hash = new Fingerprint();
        foreach (GivenType type in types)
        {
            hash.Add<char>(type.Ranking ?? type.Source?.Hash ?? Fingerprint.Of(type.Rows!.Select(row => row.Meaning)));
            hash.Add<int>(type.Picks);
        }

        return hash.Finish();
    }
}

/// <summary>
/// The model that a type came from, with the labels of its situations and a key for each of their options.
/// </summary>
internal sealed class TypeSource(string model, IReadOnlyList<string> situations, IEnumerable<string> options)
{
    public string Model => model;

    public IReadOnlyList<string> Situations => situations;

    public string[] Options => field ??= [.. options];

    public string Hash => field ??= Fingerprint.Of(Options);
}
