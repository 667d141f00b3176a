namespace RumTest.Core;

/// <summary>Lists users' files, without the companions that macOS leaves beside them on other systems' drives.</summary>
internal static class FolderFiles
{
    public static string[] Matching(string folder, string pattern) =>
        [.. Directory.EnumerateFiles(folder, pattern).Where(path => !IsCompanion(path))];

    public static bool IsCompanion(string path) => Path.GetFileName(path).StartsWith("._", StringComparison.Ordinal);
}
