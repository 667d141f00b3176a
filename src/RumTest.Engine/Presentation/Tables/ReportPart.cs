namespace RumTest.Presentation;

/// <summary>Tables of one kind of result.</summary>
/// <param name="Key">A word for their labels.</param>
/// <param name="Notes">How to read them, and the options that all their rows share.</param>
internal sealed record ReportPart(string Key, string Heading, ReportTable[] Tables, string Notes);
