using System.Buffers.Binary;

namespace RumTest.Tests.Data;

public sealed class DamagedRFileTests : IDisposable
{
    private const int Null = 254;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("kinds.rds", null, 4000, 16)]
    [InlineData("workspace.RData", "bare", 2000, 16)]
    [InlineData("stata-6.dta", null, 500, 16)]
    [InlineData("clean-bzip2.RData", null, 150, 32)]
    [InlineData("clean-xz.rda", null, 150, 160)]
    public void A_mangled_file_is_read_or_refused_in_little_memory(string name, string? table, int trials, int mostMB)
    {
        byte[] whole = Fixture(name);
        var random = new Random(14);
        int refused = 0;
        for (int trial = 0; trial < trials; trial++)
        {
            string path = _scratch.Write("mangled", Mangled(whole, random));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? error = Record.Exception(() => RFixtures.Columns(path, table, mostRows: 100));
            long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
            Assert.True(error is null or RumTestException, $"Trial {trial}: {error}");
            Assert.True(allocated >> 20 < mostMB, $"Trial {trial} allocated {allocated} bytes.");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, trials / 10, trials);
    }

    [Theory]
    [InlineData("clean-text.csv.bz2")]
    [InlineData("clean-text.csv.xz")]
    public void An_archive_that_is_cut_or_changed_never_gives_other_text(string name)
    {
        byte[] whole = Fixture(name);
        byte[] text = Unpacked(whole);
        for (int place = 10; place < whole.Length; place += place < whole.Length - 40 ? 13 : 1)
        {
            Assert.Throws<InvalidDataException>(() => Unpacked(whole[..place]));
            byte[] changed = [.. whole];
            changed[place] ^= 0x10;
            Exception? error = Record.Exception(() => Assert.Equal(text, Unpacked(changed)));
            Assert.True(error is null or InvalidDataException, $"Byte {place}: {error}");
        }
    }

    [Theory]
    [InlineData("clean-text.csv.bz2")]
    [InlineData("clean-text.csv.xz")]
    public void Joined_archives_are_all_read(string name)
    {
        byte[] whole = Fixture(name);
        byte[] text = Unpacked(whole);
        Assert.StartsWith("\"year\"", System.Text.Encoding.ASCII.GetString(text));
        Assert.Equal([.. text, .. text], Unpacked([.. whole, .. whole]));
    }

    [Fact]
    public void An_xz_block_cannot_ask_for_a_huge_dictionary()
    {
        // The block's header is bytes 12 to 23, and ends with its checksum. The trailer of gzip has the same kind.
        byte[] bytes = Fixture("clean-text.csv.xz");
        bytes[16] = 36;
        TableForms.Gzip(bytes[12..20])[^8..^4].CopyTo(bytes, 20);
        Assert.Throws<InvalidDataException>(() => Unpacked(bytes));
    }

    [Fact]
    public void Dense_files_have_a_limit_too() =>
        Assert.Equal(
            "UnpacksTooLarge",
            Assert
                .Throws<RumTestException>(() => Unpacker.RequireSaneSize("f", 200_000, 2L << 30, isDense: true))
                .ErrorId
        );

    [Theory]
    [InlineData(19, 1)]
    [InlineData(2)]
    [InlineData(4, 0)]
    [InlineData(21, 0)]
    [InlineData(238)]
    public void Deep_nesting_is_refused(params int[] level) =>
        Stages.Fails("RFileTooComplex", () => RFixtures.Open(Rds(Repeated(level, 100_000))));

    [Fact]
    public void A_long_pairlist_is_no_nesting() =>
        Stages.Fails("NoTableInFile", () => RFixtures.Open(Rds([.. Repeated([2, Null], 300_000), Null])));

    [Theory]
    [InlineData(13)]
    [InlineData(14)]
    [InlineData(15)]
    [InlineData(16)]
    [InlineData(19)]
    [InlineData(24)]
    public void A_length_is_not_believed(int type)
    {
        Stages.Fails("DamagedFile", () => RFixtures.Open(Rds([type, int.MaxValue, Null])));
        Stages.Fails("DamagedFile", () => RFixtures.Open(Rds([type, -1, int.MaxValue, -1, Null])));
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(RFixtures.Of(name));

    private static IEnumerable<int> Repeated(int[] words, int times) =>
        Enumerable.Repeat(words, times).SelectMany(part => part);

    private static byte[] Unpacked(byte[] packed)
    {
        using Stream unpacked = Unpacker.Unpack("file", new MemoryStream(packed), packed, RunContext.Silent)!;
        var bytes = new byte[unpacked.Length];
        unpacked.Position = 0;
        unpacked.ReadExactly(bytes);
        return bytes;
    }

    private static byte[] Mangled(byte[] whole, Random random)
    {
        int[] telling =
        [
            0,
            1,
            2,
            -1,
            -2,
            13,
            14,
            16,
            19,
            21,
            238,
            244,
            Null,
            0x1FF,
            1 << 20,
            0x41DF_FFFF,
            int.MaxValue,
            int.MinValue,
        ];
        byte[] bytes = [.. whole];
        for (int change = random.Next(3); change >= 0; change--)
        {
            Span<byte> word = bytes.AsSpan(random.Next(bytes.Length - sizeof(int)), sizeof(int));
            if (random.Next(2) == 0)
            {
                word[0] = (byte)random.Next(256);
            }
            else
            {
                BinaryPrimitives.WriteInt32BigEndian(word, telling[random.Next(telling.Length)]);
            }
        }

        return random.Next(10) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    private string Rds(IEnumerable<int> items)
    {
        int[] words = [2, 0, 0, .. items];
        return _scratch.Write(
            "made.rds",
            [.. "X\n"u8, .. words.SelectMany(word => BitConverter.GetBytes(word).AsEnumerable().Reverse())]
        );
    }
}
