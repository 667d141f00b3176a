using RumTest.Inference;

namespace RumTest.Storage;

/// <summary>The content of a file of results.</summary>
internal sealed record ResultFile(StoredResult[] Results)
{
    public const string Format = "RumTest.Results";

    /// <summary>In a sweep's folder, the hash of the data and options that the one result answers.</summary>
    public string? Key { get; init; }

    /// <summary>In a sweep's folder, what was warned of, to be said again when the result is reused.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static void Write(IEnumerable<KsTestResult> results, string path, bool overwrite)
    {
        // The members of this record, with each result converted only as it is written.
        var content = new
        {
            Results = results.Select(StoredResult.Of),
            Key = (string?)null,
            Warnings = Array.Empty<string>(),
        };
        StoredFile.Write(path, Format, content, overwrite);
    }

    public static KsTestResult[] Read(string path) => [.. ReadEach(path)];

    /// <summary>One result at a time, so that a file need not fit in memory.</summary>
    public static IEnumerable<KsTestResult> ReadEach(string path)
    {
        foreach ((StoredResult stored, int version) in StoredFile.ReadEach<StoredResult>(path, Format, "results"))
        {
            StoredResult current = version == 1 ? FormatOne.Upgrade(new ResultFile([stored])).Results[0] : stored;
            yield return current.ToResult();
        }
    }
}
