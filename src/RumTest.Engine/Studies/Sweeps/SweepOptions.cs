using System.Text.Json.Serialization;

namespace RumTest.Studies;

/// <summary>The options of every stage of a sweep. With the data, they make the key of a stored result.</summary>
internal sealed record SweepOptions(PatchOptions Patches, TestOptions Test, BootstrapOptions Bootstrap)
{
    /// <summary>Null for the full test.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CycleOptions? Cycles { get; init; }
}
