namespace RumTest.Domains;

/// <summary>A window of periods. Reports group such results by length, and draw them along time.</summary>
internal sealed record PeriodSpan(string First, string Last, int Length);
