using System.Buffers.Binary;
using System.Text;

namespace RumTest.Reading;

/// <summary>The container of an xls file, after Microsoft's [MS-CFB]: streams in chains of sectors.</summary>
internal static class CompoundFile
{
    private const int EntrySize = 128;
    private const int SmallSectorSize = 64;
    private const int SmallestLargeStream = 4096;

    // Places in the file's header.
    private const int SectorShift = 30;
    private const int FirstOfDirectory = 48;
    private const int FirstOfSmallTable = 60;
    private const int FirstOfIndex = 68;
    private const int IndexInHeader = 76;
    private const int HeaderSize = 512;

    // Places in an entry of the directory.
    private const int FirstOfStream = 116;
    private const int StreamSize = 120;

    /// <summary>The stream that holds the worksheets. Empty if there is none.</summary>
    public static byte[] Workbook(byte[] file)
    {
        int size = 1 << file[SectorShift];
        byte[][] sectors = [.. file.Skip(size).Chunk(size)];

        // The index lists the sectors of the table, which gives each sector's successor.
        List<int> index = [.. Numbers(file[IndexInHeader..HeaderSize])];
        int more = NumberAt(file, FirstOfIndex);
        while (more >= 0 && more < sectors.Length && index.Count < sectors.Length)
        {
            int[] numbers = Numbers(sectors[more]);
            index.AddRange(numbers[..^1]);
            more = numbers[^1];
        }

        int[] table = [.. index.TakeWhile(at => at >= 0 && at < sectors.Length).SelectMany(at => Numbers(sectors[at]))];
        byte[][] entries = [.. Chain(sectors, table, NumberAt(file, FirstOfDirectory)).Chunk(EntrySize)];
        if ((Array.Find(entries, Named("Workbook")) ?? Array.Find(entries, Named("Book"))) is not { } entry)
        {
            return [];
        }

        // A small stream lies within the first entry's, and has a table of its own.
        if (NumberAt(entry, StreamSize) < SmallestLargeStream)
        {
            byte[] small = Chain(sectors, table, NumberAt(entries[0], FirstOfStream));
            table = Numbers(Chain(sectors, table, NumberAt(file, FirstOfSmallTable)));
            sectors = [.. small.Chunk(SmallSectorSize)];
        }

        return Chain(sectors, table, NumberAt(entry, FirstOfStream));
    }

    private static Predicate<byte[]> Named(string name) =>
        entry => Encoding.Unicode.GetString(entry).StartsWith(name + '\0', StringComparison.OrdinalIgnoreCase);

    private static byte[] Chain(byte[][] sectors, int[] table, int first)
    {
        List<byte> bytes = [];
        HashSet<int> seen = [];
        for (int at = first; at >= 0 && at < Math.Min(sectors.Length, table.Length) && seen.Add(at); at = table[at])
        {
            bytes.AddRange(sectors[at]);
        }

        return [.. bytes];
    }

    private static int NumberAt(byte[] bytes, int place) => BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(place));

    private static int[] Numbers(byte[] bytes) =>
        [.. Enumerable.Range(0, bytes.Length / sizeof(int)).Select(i => NumberAt(bytes, i * sizeof(int)))];
}
