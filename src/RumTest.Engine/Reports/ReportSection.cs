using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>The rows that have the same goods and the same length of window.</summary>
internal sealed record ReportSection(string Caption, KsTestResult[] Results);
