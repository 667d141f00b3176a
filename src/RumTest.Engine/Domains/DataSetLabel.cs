namespace RumTest.Domains;

/// <summary>Which data set a test was cut from. No number of the test depends on it.</summary>
/// <param name="Source">The name of its file or folder.</param>
/// <param name="Id">A hash that tells it from others of that name.</param>
internal sealed record DataSetLabel(string? Source, string? Id);
