namespace RumTest.Tests.Support;

internal static class TestFiles
{
    private static readonly string Root = FindRoot();

    public static string InRepository(string path) => Path.Combine(Root, path);

    /// <summary>A file or folder of the outside data. Skips the test when there is none.</summary>
    public static string Outside(string path)
    {
        string? folder = Environment.GetEnvironmentVariable("RUMTEST_DATA");
        Assert.SkipWhen(
            string.IsNullOrEmpty(folder),
            "RUMTEST_DATA does not name the folder of survey and experiment data."
        );
        return Path.Combine(folder!, path);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "RumTest.psd1")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}
