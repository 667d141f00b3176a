using System.Text.Json;
using System.Text.Json.Serialization;

namespace RumTest.Domains;

/// <summary>A model as it is stored: the labels of its members, and parts that its own kind names and reads.</summary>
internal sealed record StoredModel(IReadOnlyList<string> Members)
{
    /// <summary>
    /// Format 1 lists these three in every model, and the keys of stored power runs are hashes of that text.
    /// </summary>
    [JsonExtensionData]
    public Dictionary<string, object?> Parts { get; init; } =
        new()
        {
            ["below"] = null,
            ["slopes"] = null,
            ["menus"] = null,
        };

    public StoredModel With(string part, object? value) => this with { Parts = new(Parts) { [part] = value } };

    /// <summary>
    /// A model with all of this one inside one part. A release that does not know that part finds no model at all, and so
    /// cannot take another set of types for the usual one.
    /// </summary>
    public StoredModel Wrap(string part) => new StoredModel(Members).With(part, Parts);

    /// <summary>Null when a model that was read from a file has no such part.</summary>
    public StoredModel? Unwrap(string part) =>
        Read<Dictionary<string, object?>>(part) is { } parts ? this with { Parts = parts } : null;

    /// <summary>A part of a model that was read from a file, or null when it has none of that name.</summary>
    public T? Read<T>(string part)
        where T : class => Parts.GetValueOrDefault(part) is JsonElement stored ? stored.Deserialize<T>() : null;
}
