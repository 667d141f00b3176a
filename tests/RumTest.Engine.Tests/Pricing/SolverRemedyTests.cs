namespace RumTest.Tests.Pricing;

public sealed class SolverRemedyTests
{
    [Theory]
    [InlineData("win-x64", true, "Visual C++ Redistributable")]
    [InlineData("win-x64", false, "Package -Runtime win-x64")]
    [InlineData("osx-arm64", false, "Package -Runtime osx-arm64")]
    [InlineData("linux-x64", true, "Install RumTest again")]
    [InlineData("win-arm64", false, "exists only for")]
    [InlineData("linux-musl-x64", false, "exists only for")]
    public void TheRemedyFitsTheCause(string platform, bool isPackaged, string expected) =>
        Assert.Contains(expected, OrTools.Remedy(platform, isPackaged), StringComparison.Ordinal);
}
