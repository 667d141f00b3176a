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
        var content = new ResultFile([.. results.Select(StoredResult.Of)]);
        StoredFile.Write(path, Format, content, overwrite);
    }

    public static KsTestResult[] Read(string path)
    {
        ResultFile content = StoredFile.Read<ResultFile>(path, Format);
        return Array.ConvertAll(content.Results, result => result.ToResult());
    }
}
