using System.Reflection;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace RumTest.Tests.Studies;

public sealed class ResultFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_result_reads_back_with_every_property_and_its_certificate(int goods)
    {
        KsTestResult test = Designs.Small(1, goods).Test();
        KsTestResult[] results =
        [
            test,
            test.PValue(new() { Replications = 40, Bound = BootstrapBound.None }),
            test.PValue(new() { Tau = 0.1, Seed = -5 }),
        ];
        new ResultFile(results).Write(_scratch["r.json"], overwrite: false);
        foreach ((KsTestResult written, KsTestResult read) in results.Zip(Stored.Tests(_scratch["r.json"])))
        {
            Assert.Equal(written.GetType(), read.GetType());
            Assert.All(written.GetType().GetProperties(BindingFlags.Public | BindingFlags.Instance), property =>
                Assert.Equal(property.GetValue(written), property.GetValue(read))
            );
            Assert.Equal(
                written.Residuals().Select(part => part.Residual),
                read.Residuals().Select(part => part.Residual)
            );
            Assert.All(Certificate.Check(read, RunContext.Silent), check => Assert.True(check.Passed));
            Stages.Fails("NoHouseholds", () => read.PValue());
        }
    }

    [Fact]
    public void Layout_may_change_but_no_value_and_a_newer_format_is_refused()
    {
        new ResultFile([Designs.Small(1).Test().PValue()]).Write(_scratch["r.json"], overwrite: false);
        string text = File.ReadAllText(_scratch["r.json"]);
        Assert.Single(
            Stored.Tests(
                _scratch.Write(
                    "spaced.json",
                    JsonNode
                        .Parse(text)!
                        .ToJsonString(new JsonSerializerOptions { WriteIndented = true, NewLine = "\r\n" })
                )
            )
        );
        Assert.Contains(
            "newer RumTest",
            Stages
                .Fails("NewerFormat", () =>
                    Stored.Tests(
                        _scratch.Write("new.json", text.Replace("\"formatVersion\": 3", "\"formatVersion\": 4"))
                    )
                )
                .Message
        );
        Assert.All(["", "[]", "{}", "null", "a,b", text[..^3], text.Replace("\"seed\": 1", "\"seed\": 2")], damaged =>
            Stages.Fails("DamagedFile", () => Stored.Tests(_scratch.Write("bad.json", damaged)))
        );

        var random = new Random(1);
        double? p = ((BootstrapResult)Stored.Tests(_scratch["r.json"])[0]).PValue;
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] bytes = File.ReadAllBytes(_scratch["r.json"]);
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            _ = RumTestException.From(() =>
                Assert.Equal(p, ((BootstrapResult)Stored.Tests(_scratch.Write("bad.json", bytes))[0]).PValue)
            );
        }
    }

    /// <summary>These files were written by format version 1. They must never be written again or changed.</summary>
    [Fact]
    public void What_version_1_stored_still_opens_whole()
    {
        string folder = TestFiles.InRepository("tests/fixtures/format-1");
        KsTestResult[] results =
        [
            .. Stored.Tests(Path.Combine(folder, "results.json")),
            .. SweepPlan.ReadFolder(Path.Combine(folder, "sweep"), RunContext.Silent).Cast<KsTestResult>(),
        ];
        Assert.Equal(
            File.ReadAllLines(Path.Combine(folder, "expected.txt")),
            results.Select(result =>
                FormattableString.Invariant(
                    $"{result.Window}|{result.Model}|{result.Estimator}|{result.Statistic:F6}|{(result as BootstrapResult)?.PValue}|{(result as BootstrapResult)?.CriticalValue95:F4}|{result.DataHash[..8]}"
                )
            )
        );
        Assert.All(results.SelectMany(result => Certificate.Check(result, RunContext.Silent)), check =>
            Assert.True(check.Passed)
        );
    }
}
