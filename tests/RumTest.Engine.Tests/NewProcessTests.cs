using System.Diagnostics;
using System.IO.Compression;
using System.Text;

namespace RumTest.Tests;

/// <summary>No reader may lean on set-up that another one did.</summary>
public sealed class NewProcessTests
{
    private static readonly string Clean = Fixture("forms/clean.csv");

    public static string Read(string path) =>
        FormattableString.Invariant(
            $"{(path.EndsWith(".json", StringComparison.Ordinal) ? Stored.Tests(path)[0] : Reference.Table(path).Test()).Statistic:F6}"
        );

    [Theory]
    [InlineData("forms/clean.csv")]
    [InlineData("forms/titled.xlsx")]
    [InlineData("forms/old.xls")]
    [InlineData("forms/pandas-114.dta")]
    [InlineData("forms/pandas-118.dta")]
    [InlineData("r/clean-xz.rda")]
    [InlineData("r/clean-native.rds")]
    [InlineData("r/clean-text.csv.bz2")]
    public void A_format_opens_as_the_first_thing_that_a_process_does(string file) =>
        Assert.Equal(Read(Clean), ReadInNewProcess(Fixture(file)));

    [Fact]
    public void So_do_packed_text_in_a_code_page_and_a_stored_result()
    {
        using var scratch = new Scratch();
        using (var packed = new GZipStream(File.Create(scratch["a.csv.gz"]), CompressionLevel.Fastest))
        {
            packed.Write(Encoding.Latin1.GetBytes("Caf\u00e9s\n\n" + File.ReadAllText(Clean)));
        }

        new ResultFile([Reference.Table(Clean).Test()]).Write(scratch["a.json"], overwrite: false);
        Assert.Equal(Read(Clean), ReadInNewProcess(scratch["a.csv.gz"]));
        Assert.Equal(Read(Clean), ReadInNewProcess(scratch["a.json"]));
    }

    private static string Fixture(string name) => TestFiles.InRepository($"tests/fixtures/{name}");

    private static string ReadInNewProcess(string path)
    {
        var start = new ProcessStartInfo("dotnet", [typeof(Program).Assembly.Location, "--read", path])
        {
            RedirectStandardOutput = true,
        };
        using Process process = Process.Start(start)!;
        return process.StandardOutput.ReadToEnd();
    }
}
