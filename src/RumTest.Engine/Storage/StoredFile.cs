using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using RumTest.Tables;

namespace RumTest.Storage;

/// <summary>
/// The JSON around everything that is stored: what kind of file it is, the format's version, and a checksum of the
/// content. See docs/file-formats.md before changing a stored record, as every release must open what earlier ones wrote.
/// </summary>
internal static class StoredFile
{
    public const int FormatVersion = 1;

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

    public static T Read<T>(string path, string format) => TableFile.Guard(path, () =>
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
                JsonElement root = file.RootElement;
                if (root.GetProperty("format").GetString() != format)
                {
                    throw Damaged(path, $"it does not say that it is a {format} file");
                }

                if (root.GetProperty("formatVersion").GetInt32() is int version and > FormatVersion)
                {
                    throw new RumTestException(
                        Fault.InvalidData,
                        "NewerFormat",
                        $"'{path}' is in format version {version}, and RumTest {Product.Version} reads up to version {FormatVersion}. Install a newer RumTest.",
                        path
                    );
                }

                JsonElement content = root.GetProperty("content");
                return Checksum(content) == root.GetProperty("checksum").GetString()
                    ? content.Deserialize<T>(Options)!
                    : throw Damaged(path, "it was changed after it was written");
            }
            catch (Exception error)
                when (error
                        is JsonException
                            or KeyNotFoundException
                            or InvalidOperationException
                            or FormatException
                            or OverflowException
                )
            {
                throw Damaged(
                    path,
                    error is JsonException { LineNumber: long line }
                        ? $"it is not JSON, or is cut short, at line {line + 1}"
                        : "a part of it is missing"
                );
            }
        });

    /// <summary>The options of a run, in a form that is the same whenever they are.</summary>
    public static string Describe<T>(T options) => JsonSerializer.Serialize(options, Options).ReplaceLineEndings("\n");

    public static RumTestException Damaged(string path, string problem) =>
        new(
            Fault.InvalidData,
            DamagedId,
            $"'{path}' is damaged, or was not written by RumTest: {problem}. Restore it, or compute it again.",
            path
        );

    /// <summary>Of the values, not of their spelling, so that line ends, indentation and the order of members may change.</summary>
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
                    foreach (
                        JsonProperty property in element
                            .EnumerateObject()
                            .OrderBy(property => property.Name, StringComparer.Ordinal)
                    )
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
                    element.EnumerateArray().ToList().ForEach(Add);
                    break;
                case JsonValueKind.Number:
                    hash.Add([element.GetDouble()]);
                    break;
                default:
                    hash.Add<char>(
                        element.ValueKind == JsonValueKind.String ? "'" + element.GetString() : element.GetRawText()
                    );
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
