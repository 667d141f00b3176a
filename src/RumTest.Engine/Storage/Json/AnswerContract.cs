using System.Reflection;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace RumTest.Storage;

/// <summary>
/// Lets a public class be stored as its properties, though only the engine can make it and set them. Those names never
/// change, so neither does its stored form. A computed property is written for other programs, and not read.
/// </summary>
internal static class AnswerContract
{
    public static void Apply(JsonTypeInfo contract)
    {
        if (contract.Kind != JsonTypeInfoKind.Object || !contract.Type.IsPublic)
        {
            return;
        }

        contract.CreateObject = () => Activator.CreateInstance(contract.Type, nonPublic: true)!;
        foreach (JsonPropertyInfo property in contract.Properties)
        {
            if (property.AttributeProvider is PropertyInfo { CanWrite: true } declared)
            {
                property.Set = declared.SetValue;
            }
        }
    }

    /// <summary>For a list that only the engine can make.</summary>
    internal sealed class AsArray<TList, TItem>(Func<TItem[], TList> make) : JsonConverter<TList>
        where TList : IEnumerable<TItem>
    {
        public override TList Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            make(JsonSerializer.Deserialize<TItem[]>(ref reader, options)!);

        public override void Write(Utf8JsonWriter writer, TList value, JsonSerializerOptions options) =>
            JsonSerializer.Serialize(writer, value.ToArray(), options);
    }
}
