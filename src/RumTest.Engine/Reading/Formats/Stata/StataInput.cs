using System.Text;
using System.Text.Unicode;

namespace RumTest.Reading;

/// <summary>Reads the pieces of a Stata file, and believes no length until the file is seen to be that long.</summary>
internal sealed class StataInput(string path, Stream stream)
{
    private const int LongestPart = 1 << 27;

    private readonly long _length = stream.Length;

    public bool BigEndian { get; set; }

    /// <summary>From format 118 text is UTF-8. Before, it is in the writer's code page.</summary>
    public bool IsUtf8 { get; set; }

    /// <summary>That of text which is not UTF-8, as a file that was never translated has in any format.</summary>
    public Encoding Encoding { get; set; } = TextEncodings.Utf8OrWindows;

    public long Position
    {
        get => stream.Position;
        set => stream.Position = value;
    }

    public long Remaining => _length - Position;

    public RumTestException Damaged(string problem) =>
        new(
            Fault.InvalidData,
            "DamagedFile",
            $"'{path}' is a damaged Stata file: {problem}, at byte {Position}. "
                + "Get it again, or save it again from Stata.",
            path
        );

    public void Require(long count)
    {
        if (count < 0 || count > Remaining)
        {
            throw Damaged("it ends too soon");
        }
    }

    public void Skip(long count)
    {
        Require(count);
        Position += count;
    }

    public byte[] Bytes(long count)
    {
        Require(count);
        if (count > LongestPart)
        {
            throw Damaged("a part of it is absurdly long");
        }

        var bytes = new byte[count];
        Fill(bytes);
        return bytes;
    }

    public void Fill(byte[] bytes) => ReadFailure.Guard(path, () => stream.ReadAtLeast(bytes, bytes.Length));

    public long Unsigned(int size) => Unsigned(Bytes(size));

    public long Unsigned(ReadOnlySpan<byte> bytes)
    {
        long value = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            value = (value << 8) | bytes[BigEndian ? i : bytes.Length - 1 - i];
        }

        return value;
    }

    /// <summary>Text ends at its first zero; what follows may be anything.</summary>
    public string Text(ReadOnlySpan<byte> bytes)
    {
        int end = bytes.IndexOf((byte)0);
        ReadOnlySpan<byte> text = end >= 0 ? bytes[..end] : bytes;
        return (IsUtf8 && Utf8.IsValid(text) ? Encoding.UTF8 : Encoding).GetString(text);
    }

    public string[] Texts(int count, int size)
    {
        Require((long)count * size);
        return [.. Enumerable.Range(0, count).Select(_ => Text(Bytes(size)))];
    }

    /// <summary>Moves past the tag if it comes next.</summary>
    public bool Accept(string tag)
    {
        long start = Position;
        bool found = Remaining >= tag.Length && Ascii.Equals(Bytes(tag.Length), tag);
        if (!found)
        {
            Position = start;
        }

        return found;
    }

    public void Expect(string tag)
    {
        if (!Accept(tag))
        {
            throw Damaged(Remaining < tag.Length ? "it ends too soon" : $"{tag} is missing");
        }
    }
}
