namespace RumTest.Domains;

/// <summary>How a sweep cuts a data set into tests.</summary>
/// <param name="Length">The periods in each window, or null for the data set whole.</param>
internal sealed record SweepWindows(int? Length, int Step, PatchOptions Patches);
