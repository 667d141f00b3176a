using System.Text.Json;
using System.Text.Json.Serialization;

namespace RumTest.Storage;

/// <summary>Keeps an array of numbers on one line of an indented file, and writes a long one in parts.</summary>
internal sealed class OneLineArray<T> : JsonConverter<T[]>
{
    private const int ItemsAtOnce = 1 << 12;
    private const int PendingBytes = 1 << 16;

    public override T[]? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        bool isOfDoubles = typeof(T) == typeof(double) && reader.TokenType == JsonTokenType.StartArray;
        if (!isOfDoubles || JsonPart.CountNumbers(reader) is not int count)
        {
            return JsonSerializer.Deserialize<T[]>(ref reader);
        }

        // A distribution can have millions of numbers, and a growing list would take three times their room.
        var numbers = new double[count];
        foreach (ref double number in numbers.AsSpan())
        {
            reader.Read();
            number = reader.GetDouble();
        }

        reader.Read();
        return (T[])(object)numbers;
    }

    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
    {
        if (value.Length <= ItemsAtOnce)
        {
            WriteRaw(writer, JsonSerializer.SerializeToUtf8Bytes(value));
            return;
        }

        writer.WriteStartArray();
        foreach (T[] items in value.Chunk(ItemsAtOnce))
        {
            ReadOnlySpan<byte> withoutBrackets = JsonSerializer.SerializeToUtf8Bytes(items).AsSpan()[1..^1];
            WriteRaw(writer, withoutBrackets);
        }

        writer.WriteEndArray();
    }

    private static void WriteRaw(Utf8JsonWriter writer, ReadOnlySpan<byte> json)
    {
        writer.WriteRawValue(json, skipInputValidation: true);
        if (writer.BytesPending > PendingBytes)
        {
            writer.Flush();
        }
    }
}
