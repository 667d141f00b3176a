using System.Buffers.Binary;
using SharpCompress.Compressors.Xz;

namespace RumTest.Reading;

/// <summary>
/// The streams of an xz file, found from its end after "The .xz File Format". The library stops after the first of
/// them, and allocates whatever dictionary a block asks for.
/// </summary>
internal sealed class XzArchive(Stream packed)
{
    private const int HeaderSize = 12;
    private const int FooterSize = 12;
    private const int Alignment = 4;
    private const int Lzma2Filter = 0x21;

    /// <summary>Stands for 256 MB, four times the dictionary of xz -9 and of R.</summary>
    private const int LargestDictionaryCode = 32;

    /// <summary>Each is read to its end before the next is asked for.</summary>
    public IEnumerable<Stream> Streams()
    {
        Stack<long> starts = [];
        for (long end = packed.Length; end > 0; end = starts.Peek())
        {
            starts.Push(StartOfStream(end));
        }

        foreach (long start in starts)
        {
            packed.Position = start;
            yield return new XZStream(packed);
        }
    }

    private static long Aligned(long size) => (size + Alignment - 1) / Alignment * Alignment;

    private static void Require(bool isSound)
    {
        if (!isSound)
        {
            throw new InvalidDataException("The archive is cut short or damaged.");
        }
    }

    private long StartOfStream(long end)
    {
        Span<byte> footer = stackalloc byte[FooterSize];
        for (; ; end -= Alignment)
        {
            Require(end >= HeaderSize + FooterSize);
            packed.Position = end - FooterSize;
            packed.ReadExactly(footer);
            bool isPadding = !footer[^Alignment..].ContainsAnyExcept((byte)0);
            if (!isPadding)
            {
                break;
            }
        }

        long indexSize = (BinaryPrimitives.ReadUInt32LittleEndian(footer[4..]) + 1L) * Alignment;
        long indexStart = end - FooterSize - indexSize;
        Require(footer.EndsWith("YZ"u8) && indexStart >= HeaderSize);
        long blockStart = indexStart;
        foreach (long size in BlockSizes(indexStart))
        {
            blockStart -= size;
            Require(size > 0 && blockStart >= HeaderSize);
            RequireSaneDictionary(blockStart);
        }

        return blockStart - HeaderSize;
    }

    /// <summary>From the last block to the first.</summary>
    private Stack<long> BlockSizes(long indexStart)
    {
        packed.Position = indexStart + 1;
        Stack<long> sizes = [];
        for (long count = Number(); count > 0; count--)
        {
            sizes.Push(Aligned(Number()));

            // Its size unpacked.
            Number();
        }

        return sizes;
    }

    private void RequireSaneDictionary(long blockStart)
    {
        packed.Position = blockStart + 1;
        int flags = packed.ReadByte();
        int statedSizes = int.PopCount(flags & 0xC0);
        for (int i = 0; i < statedSizes; i++)
        {
            Number();
        }

        int filters = (flags & 3) + 1;
        for (int i = 0; i < filters; i++)
        {
            long filter = Number();
            long propertiesSize = Number();
            long next = packed.Position + propertiesSize;
            Require(filter != Lzma2Filter || packed.ReadByte() <= LargestDictionaryCode);
            packed.Position = next;
        }
    }

    /// <summary>Seven bits to a byte, the lowest first.</summary>
    private long Number()
    {
        long number = 0;
        for (int shift = 0; ; shift += 7)
        {
            int part = packed.ReadByte();
            Require(part >= 0 && shift < 56);
            number |= (long)(part & 0x7F) << shift;
            if (part < 0x80)
            {
                return number;
            }
        }
    }
}
