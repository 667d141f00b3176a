namespace RumTest.Tests.Support;

internal static class Stored
{
    public static ChoiceData Menus(string design) =>
        ChoiceTableReader.Read(
            TestFiles.InRepository($"tests/fixtures/designs/{design}"),
            new(),
            new(),
            RunContext.Silent
        )[0];

    public static KsTestResult[] Tests(string path) => [.. ResultFile.ReadEach(path).Cast<KsTestResult>()];
}
