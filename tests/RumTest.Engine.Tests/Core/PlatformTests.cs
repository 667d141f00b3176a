using System.Diagnostics;
using System.Text;

namespace RumTest.Tests;

public sealed class PlatformTests
{
    private const int SharingViolation = unchecked((int)0x80070020);

    [Theory]
    [InlineData(@"C:\study\result.json", null)]
    [InlineData(@"\\server\share\result.json", null)]
    [InlineData(@"\\?\C:\study\result.json", null)]
    [InlineData(@"C:\study\why?.json", "allows none")]
    [InlineData(@"C:\study\12:30.json", "allows none")]
    [InlineData(@"C:\a|b\result.json", "allows none")]
    [InlineData(@"\\.\CON", "'CON' for a device")]
    public void Names_that_Windows_forbids_are_told_from_others(string path, string? objection)
    {
        string? found = WriteFailure.WindowsObjection(path);
        Assert.Equal(objection is null, found is null);
        Assert.Contains(objection ?? "", found ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void A_held_file_is_tried_again_and_a_full_disk_is_not()
    {
        int attempts = 0;
        Retry.WhileHeld(() => _ = ++attempts < 3 ? throw new IOException("held", SharingViolation) : 0);
        Assert.Equal(3, attempts);
        Assert.Throws<IOException>(() => Retry.WhileHeld(() => throw new IOException($"full {++attempts}")));
        Assert.Equal(4, attempts);
    }

    [Fact]
    public void Only_a_held_file_gets_the_advice_to_close_it()
    {
        Assert.Matches("Excel.*Close it", WriteFailure.Of("a", "a", new IOException("", SharingViolation)).Message);
        Assert.Matches("free space", WriteFailure.Of("a", "a", new IOException("")).Message);
    }

    [Fact]
    public void The_line_ends_of_Windows_become_line_feeds()
    {
        using var written = new MemoryStream();
        using var stream = new LineFeedStream(written);
        stream.Write("{\r\n  \"a\\r\": 1\r"u8);
        stream.Write("\n}"u8);
        Assert.Equal("{\n  \"a\\r\": 1\n}", Encoding.UTF8.GetString(written.ToArray()));
    }

    [Theory]
    [InlineData("present")]
    [InlineData("gone")]
    [InlineData("changed")]
    public void Files_are_told_from_pipes_and_devices_whatever_became_of_the_runtimes_call(string call)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no such files.");
        using var scratch = new Scratch();
        Process.Start("mkfifo", [scratch["pipe"]]).WaitForExit();
        string[] paths =
        [
            scratch.Write("full", "x"),
            scratch.Write("empty", ""),
            scratch["pipe"],
            "/dev/null",
            scratch["none"],
        ];
        Assert.Equal([true, true, false, false, null], paths.Select(path => Status(path)?.IsRegular));
        Assert.Equal(call == "present", Status(paths[0])!.Owners is not null);

        UnixFileStatus? Status(string path) =>
            call == "present"
                ? UnixFileStatus.Of(path)
                : UnixFileStatus.Of(path, (_, _) => call == "gone" ? throw new EntryPointNotFoundException() : 0);
    }

    [Fact]
    public void A_team_that_fell_asleep_joins_in_again()
    {
        using var team = new Team(2);
        using var both = new Barrier(2);
        for (int round = 0; round < 3; round++)
        {
            Thread.Sleep(100);
            team.For(2, _ => Assert.True(both.SignalAndWait(TimeSpan.FromMinutes(1))));
        }
    }
}
