namespace RumTest.Tests.Studies;

public sealed class LargeFileTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_long_array_is_read_without_a_copy_and_hashed_as_one()
    {
        var random = new Random(1);
        double[] numbers = [.. Enumerable.Range(0, 500_001).Select(_ => random.NextDouble())];
        StoredFile.Write(_scratch["long.json"], "Numbers", numbers, overwrite: false);

        long before = GC.GetAllocatedBytesForCurrentThread();
        double[] read = StoredFile.Read<double[]>(_scratch["long.json"], "Numbers");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10L * numbers.Length);
        Assert.Equal(numbers, read);

        using var hash = new Fingerprint();
        Assert.Contains(hash.Add<double>(numbers).Finish(), File.ReadAllText(_scratch["long.json"]));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        using (FileStream file = File.Create(_scratch["huge.json"]))
        {
            file.SetLength(Limits.StoredBytes + 1L);
        }

        Stages.Fails("StoredFileTooLarge", () => Stored.Tests(_scratch["huge.json"]));
    }

    [Fact]
    public void A_draft_is_as_closed_as_the_file_that_it_replaces()
    {
        string path = _scratch.Write("secret.csv", "old");
        if (!OperatingSystem.IsWindows())
        {
            const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
            File.SetUnixFileMode(path, Private);
            using FileStream draft = DraftFile.Create(_scratch["draft"], path);
            Assert.Equal(Private, File.GetUnixFileMode(draft.Name));
        }
    }
}
