using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>A column of a report's tables, and how to write a result in it.</summary>
internal sealed record ReportColumn(string Heading, bool IsNumber, Func<KsTestResult, string> Text);
