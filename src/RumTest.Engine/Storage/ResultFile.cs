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

    public static void Write(IEnumerable<KsTestResult> results, string path, bool overwrite) =>
        StoredFile.Write(path, Format, new ResultFile([.. results.Select(StoredResult.Of)]), overwrite);

    public static KsTestResult[] Read(string path) =>
        Array.ConvertAll(StoredFile.Read<ResultFile>(path, Format).Results, result => result.ToResult());
}
