using System.Buffers.Binary;
using System.Text;

namespace RumTest.Reading;

/// <summary>Reads the pieces of an R file, and believes no length until the file is seen to be that long.</summary>
internal sealed class RInput(string path, Stream stream, CancellationToken cancellation)
{
    private const int BufferSize = 1 << 14;
    private const int AlwaysHeld = 1 << 16;

    // Marks in the flags of a string.
    private const int Latin1Mark = 1 << 14;
    private const int Utf8Mark = 1 << 15;

    private readonly long _length = stream.Length;
    private byte[] _buffer = new byte[BufferSize];
    private long _bufferStart;
    private int _buffered;
    private long _held;

    public string Path => path;

    public bool BigEndian { get; set; } = true;

    /// <summary>That of the strings which are not marked with their own.</summary>
    public Encoding Encoding { get; set; } = TextEncodings.Utf8OrWindows;

    public long Position { get; set; }

    public RumTestException Damaged(string problem) =>
        new(
            Fault.InvalidData,
            "DamagedFile",
            $"'{path}' is a damaged R file: {problem}. Get it again, or save it again from R.",
            path
        );

    public RumTestException TooComplex(string problem) =>
        new(
            Fault.LimitExceeded,
            "RFileTooComplex",
            $"'{path}' {problem}, which is past the limit. In R, save just the data that you need, with saveRDS.",
            path
        );

    /// <summary>
    /// Called before room is made for names or columns. A compact sequence can claim any number of them, so together
    /// they may not outnumber the file's bytes.
    /// </summary>
    public void Hold(long count)
    {
        _held += count;
        if (_held > _length + AlwaysHeld)
        {
            throw TooComplex($"has {_held:N0} columns, names and levels in {_length:N0} bytes");
        }
    }

    public void Require(long count, int size)
    {
        if (count < 0 || count > (_length - Position) / size)
        {
            throw Damaged("it ends too soon");
        }
    }

    public void Skip(long count, int size = 1)
    {
        Require(count, size);
        Position += count * size;
    }

    public int Integer()
    {
        ReadOnlySpan<byte> bytes = Bytes(sizeof(int));
        return BigEndian ? BinaryPrimitives.ReadInt32BigEndian(bytes) : BinaryPrimitives.ReadInt32LittleEndian(bytes);
    }

    public double Real()
    {
        ReadOnlySpan<byte> bytes = Bytes(sizeof(double));
        return BigEndian ? BinaryPrimitives.ReadDoubleBigEndian(bytes) : BinaryPrimitives.ReadDoubleLittleEndian(bytes);
    }

    /// <summary>The length of a vector whose elements take at least this many bytes each.</summary>
    public long Length(int size)
    {
        long length = Integer();
        if (length == -1)
        {
            long upper = Integer();
            length = (upper << 32) | (uint)Integer();
        }

        Require(length, size);
        return length;
    }

    /// <summary>Null for NA.</summary>
    public string? Text()
    {
        (int flags, int length) = TextStart();
        if (length == -1)
        {
            return null;
        }

        int kept = Math.Min(length, Limits.CharactersInRow);
        string text = EncodingOf(flags).GetString(Bytes(kept));
        Skip(length - kept);
        return text;
    }

    public void SkipText()
    {
        (_, int length) = TextStart();
        Skip(Math.Max(length, 0));
    }

    /// <summary>Valid until the next read.</summary>
    public ReadOnlySpan<byte> Bytes(int count)
    {
        if (count < 0 || Position < _bufferStart || Position + count > _bufferStart + _buffered)
        {
            Fill(count);
        }

        int start = (int)(Position - _bufferStart);
        Position += count;
        return _buffer.AsSpan(start, count);
    }

    private void Fill(int count)
    {
        cancellation.ThrowIfCancellationRequested();
        Require(count, 1);
        if (count > _buffer.Length)
        {
            _buffer = new byte[count];
        }

        int wanted = Math.Max(count, BufferSize);
        _bufferStart = Position;
        stream.Position = Position;
        _buffered = ReadFailure.Guard(path, () => stream.ReadAtLeast(_buffer.AsSpan(0, wanted), count));
    }

    private (int Flags, int Length) TextStart()
    {
        int flags = Integer();
        int length = Integer();
        if ((RType)(byte)flags != RType.Characters || length < -1)
        {
            throw Damaged($"a string is lost at byte {Position}");
        }

        return (flags, length);
    }

    private Encoding EncodingOf(int flags)
    {
        if ((flags & Utf8Mark) != 0)
        {
            return TextEncodings.Utf8OrWindows;
        }

        // R too takes its "latin1" for Windows-1252.
        return (flags & Latin1Mark) != 0 ? TextEncodings.Windows : Encoding;
    }
}
