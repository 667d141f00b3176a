using System.IO.Compression;

namespace RumTest.Tables.Formats;

/// <summary>Turns a gzip file, or a pipe, into a temporary file that can be read twice.</summary>
internal static class Unpacker
{
    /// <summary>
    /// Tables pack to between a third and a thirtieth of their size, and nothing packs much past a thousandth.
    /// </summary>
    private const int MostRatio = 200;

    private const long AlwaysAllowed = 64L << 20;
    private const long NeverAllowed = 16L << 30;
    private const int BufferSize = 1 << 16;

    private static ReadOnlySpan<byte> EndMark => "the archive ended whole"u8;

    public static void RequireSaneSize(string path, long packed, long unpacked)
    {
        long most = Math.Clamp(packed * MostRatio, AlwaysAllowed, NeverAllowed);
        if (unpacked > most)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "UnpacksTooLarge",
                $"'{path}' unpacks to more than {most >> 20:N0} MB, the limit for a file of its size. "
                    + "If that is right, unpack it, or save it as CSV, and read that.",
                path
            );
        }
    }

    public static Stream Gunzip(string path, Stream packed, RunContext context)
    {
        // GZipStream takes a file that was cut short for a whole one.
        // A second archive after it comes out only if the first one ended.
        using var marked = new MemoryStream();
        using (var mark = new GZipStream(marked, CompressionMode.Compress))
        {
            mark.Write(EndMark);
        }

        using var unpacking = new GZipStream(
            new JoinedStream(packed, new MemoryStream(marked.ToArray())),
            CompressionMode.Decompress
        );
        Stream copy = Copy(path, unpacking, packed.Length, context);
        var end = new byte[Math.Min(copy.Length, EndMark.Length)];
        copy.Position = copy.Length - end.Length;
        copy.ReadExactly(end);
        if (!EndMark.SequenceEqual(end))
        {
            copy.Dispose();
            throw new InvalidDataException("The archive is cut short.");
        }

        copy.SetLength(copy.Length - end.Length);
        return copy;
    }

    /// <summary>A file that only its owner can read, and that goes when it is closed.</summary>
    public static Stream TemporaryFile() =>
        new FileStream(
            Path.GetTempFileName(),
            FileMode.Open,
            FileAccess.ReadWrite,
            FileShare.None,
            BufferSize,
            FileOptions.DeleteOnClose
        );

    public static Stream Copy(string path, Stream source, long packed, RunContext context)
    {
        Stream copy = TemporaryFile();
        try
        {
            var block = new byte[BufferSize];
            while (true)
            {
                int read = source.Read(block);
                if (read == 0)
                {
                    return copy;
                }

                context.ThrowIfCancelled();
                RequireSaneSize(path, packed, copy.Position + read);
                copy.Write(block, 0, read);
            }
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    /// <summary>Reads one stream to its end, then another.</summary>
    private sealed class JoinedStream(Stream first, Stream second) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => false;

        public override bool CanWrite => false;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override int Read(byte[] buffer, int offset, int count)
        {
            int read = first.Read(buffer, offset, count);
            return read > 0 ? read : second.Read(buffer, offset, count);
        }

        public override void Flush() { }

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
