using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace RumTest.Storage;

/// <summary>
/// The JSON around everything that is stored: what kind of file it is, the format's version, and a checksum of the
/// content. See docs/file-formats.md before changing a stored record, as every release must open what earlier
/// ones wrote.
/// </summary>
internal static class StoredFile
{
    public const int FormatVersion = 3;

    /// <summary>The id of the error after which a file may be computed again and replaced.</summary>
    public const string DamagedId = "DamagedFile";

    private static readonly JsonSerializerOptions Options = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        WriteIndented = true,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.Create(System.Text.Unicode.UnicodeRanges.All),
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { AnswerContract.Apply } },
        Converters =
        {
            new AnswerContract.AsArray<LabelList, string>(labels => new(labels)),
            new AnswerContract.AsArray<NumberList, double>(numbers => new(numbers)),
            new JsonStringEnumConverter(),
            new OneLineArray<int>(),
            new OneLineArray<long>(),
            new OneLineArray<double>(),
            new OneLineArray<double?>(),
            new OneLineArray<int[]>(),
        },
    };

    public static void Write<T>(string path, string format, T content, bool overwrite) =>
        AtomicFile.Write(path, overwrite, stream =>
        {
            var layout = new JsonWriterOptions { Indented = true, Encoder = Options.Encoder };
            using (var writer = new Utf8JsonWriter(new LineFeedStream(stream), layout))
            {
                string blank = new('0', ContentChecksum.Length);
                JsonSerializer.Serialize(writer, new Envelope<T>(format, FormatVersion, blank, content), Options);
            }

            FillInChecksum(stream, path);
        });

    public static T Read<T>(string path, string format) =>
        ReadEach(path, format, content => [content], (part, _) => Parse<T>(part)).Single();

    /// <summary>Parts of the content, one at a time, once the whole file is found right.</summary>
    /// <param name="read">Takes a part and the format's version.</param>
    public static IEnumerable<T> ReadEach<T>(
        string path,
        string format,
        Func<JsonPart, List<JsonPart>> partsOf,
        Func<JsonPart, int, T> read
    )
    {
        using FileBytes file = Open(path);
        (JsonPart content, int version) = Guard(path, () => CheckedContent(file, path, format));
        foreach (JsonPart part in Guard(path, () => partsOf(content)))
        {
            yield return Guard(path, () => read(part, version));
        }
    }

    /// <summary>The options of a run, in a form that is the same whenever they are.</summary>
    public static string Describe<T>(T options) => JsonSerializer.Serialize(options, Options).ReplaceLineEndings("\n");

    public static RumTestException Damaged(string path, string problem) =>
        new(
            Fault.InvalidData,
            DamagedId,
            $"'{path}' is damaged, or was not written by RumTest: {problem}. Restore it, or compute it again.",
            path
        );

    /// <summary>The checksum comes before the content, so it is taken from the file and written over a blank.</summary>
    private static void FillInChecksum(FileStream stream, string path)
    {
        Dictionary<string, JsonPart> envelope;
        string checksum;
        stream.Position = 0;
        using (var file = new FileBytes(stream, path))
        {
            envelope = JsonPart.Root(file).Members();
            checksum = ContentChecksum.Of(envelope["content"]);
        }

        stream.Position = envelope["checksum"].Start;
        stream.Write(Encoding.UTF8.GetBytes($"\"{checksum}\""));
    }

    private static FileBytes Open(string path) => ReadFailure.Guard(path, () =>
        {
            const FileShare WithOthers = FileShare.ReadWrite | FileShare.Delete;
            FileStream? stream = null;
            Retry.WhileHeld(() => stream = new FileStream(path, FileMode.Open, FileAccess.Read, WithOthers));
            using (stream)
            {
                return new FileBytes(stream!, path);
            }
        });

    public static object Parse(JsonPart part, Type type) => JsonSerializer.Deserialize(part.Text, type, Options)!;

    public static T Parse<T>(JsonPart part) => JsonSerializer.Deserialize<T>(part.Text, Options)!;

    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (JsonException error) when (error is { LineNumber: long line, Path: null })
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
    private static (JsonPart Content, int Version) CheckedContent(FileBytes file, string path, string format)
    {
        Dictionary<string, JsonPart> envelope = JsonPart.Root(file).Members();
        if (Parse<string>(envelope["format"]) != format)
        {
            throw Damaged(path, $"it does not say that it is a {format} file");
        }

        int version = Parse<int>(envelope["formatVersion"]);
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

        JsonPart content = envelope["content"];
        if (ContentChecksum.Of(content) != Parse<string>(envelope["checksum"]))
        {
            throw Damaged(path, "it was changed after it was written");
        }

        return (content, version);
    }

    private sealed record Envelope<T>(string Format, int FormatVersion, string Checksum, T Content);
}
