using System.Text.RegularExpressions;

namespace RumTest.Tests;

/// <summary>The one check of dotnet format that neither the compiler nor its quick mode makes.</summary>
public sealed partial class UsingOrderTests
{
    [Fact]
    public void Namespaces_are_imported_in_order_with_the_systems_first()
    {
        string[] files =
        [
            .. from folder in (string[])["src", "tests"]
            from file in Directory.GetFiles(TestFiles.InRepository(folder), "*.cs", SearchOption.AllDirectories)
            where !file.Split(Path.DirectorySeparatorChar).Contains("obj")
            select file,
        ];
        Assert.NotEmpty(files);
        Assert.DoesNotContain(files, file => !IsInOrder(File.ReadAllText(file)));
    }

    private static bool IsInOrder(string code)
    {
        string[] names = [.. Import().Matches(code).Select(import => import.Groups[1].Value)];
        IEnumerable<string> sorted = names
            .OrderBy(name => name.Split('.')[0] != "System")
            .ThenBy(name => name, StringComparer.OrdinalIgnoreCase);
        return names.SequenceEqual(sorted);
    }

    [GeneratedRegex(@"^using ([\w.]+);", RegexOptions.Multiline)]
    private static partial Regex Import();
}
