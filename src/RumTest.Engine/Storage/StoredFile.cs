using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using RumTest.Tables;

namespace RumTest.Storage;

/// <summary>
/// The JSON around everything that is stored: what kind of file it is, the format's version, and a checksum of the
/// content. See docs/file-formats.md before changing a stored record, as every release must open what earlier
/// ones wrote.
/// </summary>
internal static class StoredFile
{
    public const int FormatVersion = 2;

    /// <summary>The id of the error after which a file may be computed again and replaced.</summary>
    public const string DamagedId = "DamagedFile";

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
        Converters =
        {
            new JsonStringEnumConverter(),
            new OneLine<int>(),
            new OneLine<long>(),
            new OneLine<double>(),
            new OneLine<int[]>(),
        },
    };

    public static void Write<T>(string path, string format, T content, bool overwrite)
    {
        using JsonDocument written = JsonSerializer.SerializeToDocument(content, Options);
        var file = new Envelope<T>(format, FormatVersion, Checksum(written.RootElement), content);
        AtomicFile.Write(path, overwrite, stream => JsonSerializer.Serialize(stream, file, Options));
    }

    public static T Read<T>(string path, string format) => TableFile.Guard(path, () => Open<T>(path, format));

    /// <summary>The options of a run, in a form that is the same whenever they are.</summary>
    public static string Describe<T>(T options) => JsonSerializer.Serialize(options, Options).ReplaceLineEndings("\n");

    public static RumTestException Damaged(string path, string problem) =>
        new(
            Fault.InvalidData,
            DamagedId,
            $"'{path}' is damaged, or was not written by RumTest: {problem}. Restore it, or compute it again.",
            path
        );

    private static T Open<T>(string path, string format)
    {
        try
        {
            using var stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            using JsonDocument file = JsonDocument.Parse(stream);
            T content = CheckedContent(file.RootElement, path, format).Deserialize<T>(Options)!;
            bool isFormatOne = file.RootElement.GetProperty("formatVersion").GetInt32() == 1;
            return isFormatOne && content is ResultFile results ? (T)(object)FormatOne.Upgrade(results) : content;
        }
        catch (JsonException error) when (error.LineNumber is long line)
        {
            throw Damaged(path, $"it is not JSON, or is cut short, at line {line + 1}");
        }
        catch (Exception error) when (IsMalformed(error))
        {
            throw Damaged(path, "a part of it is missing");
        }
    }

    private static bool IsMalformed(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or FormatException
                or OverflowException;

    /// <summary>What is inside the envelope, once its format, version and checksum are found right.</summary>
    private static JsonElement CheckedContent(JsonElement root, string path, string format)
    {
        if (root.GetProperty("format").GetString() != format)
        {
            throw Damaged(path, $"it does not say that it is a {format} file");
        }

        int version = root.GetProperty("formatVersion").GetInt32();
        if (version > FormatVersion)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "NewerFormat",
                $"'{path}' is in format version {version}, "
                    + $"and RumTest {Product.Version} reads up to version {FormatVersion}. Install a newer RumTest.",
                path
            );
        }

        JsonElement content = root.GetProperty("content");
        if (Checksum(content) != root.GetProperty("checksum").GetString())
        {
            throw Damaged(path, "it was changed after it was written");
        }

        return content;
    }

    /// <summary>
    /// Of the values, not of their spelling, so that line ends, indentation and the order of members may change.
    /// </summary>
    private static string Checksum(JsonElement content)
    {
        using var hash = new Fingerprint();
        Add(content);
        return hash.Finish();

        void Add(JsonElement element)
        {
            switch (element.ValueKind)
            {
                case JsonValueKind.Object:
                    var byName = element.EnumerateObject().OrderBy(property => property.Name, StringComparer.Ordinal);
                    foreach (JsonProperty property in byName)
                    {
                        hash.Add<char>(property.Name);
                        Add(property.Value);
                    }

                    break;
                case JsonValueKind.Array
                    when element.EnumerateArray().All(item => item.ValueKind == JsonValueKind.Number):
                    hash.Add<double>([.. element.EnumerateArray().Select(item => item.GetDouble())]);
                    break;
                case JsonValueKind.Array:
                    hash.Add([element.GetArrayLength()]);
                    foreach (JsonElement item in element.EnumerateArray())
                    {
                        Add(item);
                    }

                    break;
                case JsonValueKind.Number:
                    hash.Add([element.GetDouble()]);
                    break;
                case JsonValueKind.String:
                    hash.Add<char>("'" + element.GetString());
                    break;
                default:
                    hash.Add<char>(element.GetRawText());
                    break;
            }
        }
    }

    private sealed record Envelope<T>(string Format, int FormatVersion, string Checksum, T Content);

    /// <summary>Keeps an array of numbers on one line of an indented file.</summary>
    private sealed class OneLine<T> : JsonConverter<T[]>
    {
        public override T[]? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<T[]>(ref reader);

        public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonSerializer.SerializeToUtf8Bytes(value), skipInputValidation: true);
    }
}
