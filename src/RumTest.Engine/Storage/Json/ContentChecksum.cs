using System.Text;
using System.Text.Json;

namespace RumTest.Storage;

/// <summary>
/// The checksum of a stored file: of the values, not of their spelling, so that line ends, indentation and the order of
/// members may change. Files of every version depend on it staying the same.
/// </summary>
internal static class ContentChecksum
{
    /// <summary>In hexadecimal digits.</summary>
    public const int Length = 64;

    private const int NumbersAtOnce = 512;

    public static string Of(JsonPart content)
    {
        using var hash = new Fingerprint();
        Add(hash, content);
        return hash.Finish();
    }

    private static void Add(Fingerprint hash, JsonPart part)
    {
        Utf8JsonReader reader = part.Reader();
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                foreach (
                    (string name, JsonPart value) in part.Members()
                        .OrderBy(member => member.Key, StringComparer.Ordinal)
                )
                {
                    hash.Add<char>(name);
                    Add(hash, value);
                }

                break;
            case JsonTokenType.StartArray when JsonPart.CountNumbers(reader) is int count:
                AddNumbers(hash, ref reader, count);
                break;
            case JsonTokenType.StartArray:
                List<JsonPart> items = part.Items();
                hash.Add([items.Count]);
                items.ForEach(item => Add(hash, item));
                break;
            case JsonTokenType.Number:
                hash.Add([reader.GetDouble()]);
                break;
            case JsonTokenType.String:
                hash.Add<char>("'" + reader.GetString());
                break;
            default:
                hash.Add<char>(Encoding.UTF8.GetString(reader.ValueSpan));
                break;
        }
    }

    private static void AddNumbers(Fingerprint hash, ref Utf8JsonReader reader, int count)
    {
        hash.Begin(count);
        Span<double> buffer = stackalloc double[Math.Min(count, NumbersAtOnce)];
        for (int left = count; left > 0; left -= buffer.Length)
        {
            Span<double> numbers = buffer[..Math.Min(left, buffer.Length)];
            foreach (ref double number in numbers)
            {
                reader.Read();
                number = reader.GetDouble();
            }

            hash.Continue<double>(numbers);
        }
    }
}
