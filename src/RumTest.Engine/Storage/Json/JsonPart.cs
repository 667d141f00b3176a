using System.Text;
using System.Text.Json;

namespace RumTest.Storage;

/// <summary>
/// A JSON value, as a place in a file. Unlike a JsonElement it needs no index of the whole file in memory.
/// </summary>
internal readonly record struct JsonPart(FileBytes File, int Start, int Length)
{
    public ReadOnlySpan<byte> Text => File.Span.Slice(Start, Length);

    public static JsonPart Root(FileBytes file)
    {
        ReadOnlySpan<byte> byteOrderMark = Encoding.UTF8.Preamble;
        int start = file.Span.StartsWith(byteOrderMark) ? byteOrderMark.Length : 0;
        return new JsonPart(file, start, file.Span.Length - start);
    }

    /// <summary>A reader that stands on the first token.</summary>
    public Utf8JsonReader Reader()
    {
        var reader = new Utf8JsonReader(Text);
        reader.Read();
        return reader;
    }

    public Dictionary<string, JsonPart> Members()
    {
        Utf8JsonReader reader = ReaderOf(JsonTokenType.StartObject);
        Dictionary<string, JsonPart> members = [];
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string name = reader.GetString()!;
            reader.Read();
            if (!members.TryAdd(name, Take(ref reader)))
            {
                throw new JsonException();
            }
        }

        // Throws if anything follows the object.
        reader.Read();
        return members;
    }

    public List<JsonPart> Items()
    {
        Utf8JsonReader reader = ReaderOf(JsonTokenType.StartArray);
        List<JsonPart> items = [];
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            items.Add(Take(ref reader));
        }

        return items;
    }

    /// <summary>The length of the array at whose start a reader stands. Null unless it holds numbers alone.</summary>
    public static int? CountNumbers(Utf8JsonReader reader)
    {
        int count = 0;
        while (reader.Read() && reader.TokenType == JsonTokenType.Number)
        {
            count++;
        }

        return reader.TokenType == JsonTokenType.EndArray ? count : null;
    }

    private Utf8JsonReader ReaderOf(JsonTokenType expected)
    {
        Utf8JsonReader reader = Reader();
        return reader.TokenType == expected ? reader : throw new JsonException();
    }

    private JsonPart Take(ref Utf8JsonReader reader)
    {
        int from = (int)reader.TokenStartIndex;
        reader.Skip();
        return new JsonPart(File, Start + from, (int)reader.BytesConsumed - from);
    }
}
