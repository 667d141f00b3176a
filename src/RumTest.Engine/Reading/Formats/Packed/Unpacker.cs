using System.IO.Compression;
using SharpCompress.Compressors.BZip2;

namespace RumTest.Reading;

/// <summary>Turns a gzip, bzip2 or xz file, or a pipe, into a temporary file that can be read twice.</summary>
internal static class Unpacker
{
    /// <summary>
    /// Tables pack to between a third and a thirtieth of their size, and nothing packs much past a thousandth.
    /// </summary>
    private const int MostRatio = 200;

    private const long AlwaysAllowed = 64L << 20;

    /// <summary>R stores a column in one piece, with eight bytes for a 0 or a 1, so its files pack far tighter.</summary>
    private const int Denser = 16;

    private const long NeverAllowed = 16L << 30;
    private const int BufferSize = 1 << 16;

    private static ReadOnlySpan<byte> EndMark => "the archive ended whole"u8;

    /// <summary>Null when the file is not packed.</summary>
    public static Stream? Unpack(string path, Stream packed, byte[] start, RunContext context) =>
        start switch
        {
            [0x1F, 0x8B, ..] => Gunzip(path, packed, context),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0, ..] => Guarded(() =>
                Copy(path, new XzArchive(packed).Streams(), packed.Length, context, isDense: true)
            ),
            _ when IsBzip2(start) => Guarded(() => Bunzip(path, packed, context)),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => throw new RumTestException(
                Fault.InvalidData,
                "UnknownFormat",
                $"'{path}' is packed with zstd. Unpack it, or save it again with gzip, bzip2 or xz.",
                path
            ),
            _ => null,
        };

    /// <param name="isDense">Whether ordinary files of its kind pack far tighter than text in gzip.</param>
    public static void RequireSaneSize(string path, long packed, long unpacked, bool isDense = false)
    {
        long usual = Math.Max(packed * MostRatio, AlwaysAllowed);
        long most = Math.Min(isDense ? usual * Denser : usual, NeverAllowed);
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

    public static Stream Copy(
        string path,
        IEnumerable<Stream> parts,
        long packed,
        RunContext context,
        bool isDense = false
    )
    {
        Stream copy = TemporaryFile();
        try
        {
            var block = new byte[BufferSize];
            foreach (Stream part in parts)
            {
                int read;
                while ((read = part.Read(block, 0, block.Length)) > 0)
                {
                    context.ThrowIfCancelled();
                    isDense |= copy.Position == 0 && RFile.Recognises(block.AsSpan(0, read));
                    RequireSaneSize(path, packed, copy.Position + read, isDense);
                    copy.Write(block, 0, read);
                }
            }

            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static Stream Gunzip(string path, Stream packed, RunContext context)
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
        Stream copy = Copy(path, [unpacking], packed.Length, context);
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

    /// <summary>"BZh" could start a header, so the mark of the first block, or of the end, must follow.</summary>
    private static bool IsBzip2(ReadOnlySpan<byte> start) =>
        start is [(byte)'B', (byte)'Z', (byte)'h', _, .. var rest]
        && (rest.StartsWith("1AY&SY"u8) || rest is [0x17, 0x72, ..]);

    private static Stream Bunzip(string path, Stream packed, RunContext context)
    {
        using Stream unpacking = BZip2Stream.Create(
            packed,
            SharpCompress.Compressors.CompressionMode.Decompress,
            decompressConcatenated: true,
            leaveOpen: true
        );
        return Copy(path, [unpacking], packed.Length, context, isDense: true);
    }

    /// <summary>On a damaged archive the library throws nearly any kind of exception.</summary>
    private static Stream Guarded(Func<Stream> unpack)
    {
        try
        {
            return unpack();
        }
        catch (Exception error) when (error is not (RumTestException or OperationCanceledException) && !IsOfDisk(error))
        {
            throw new InvalidDataException(error.Message, error);
        }
    }

    private static bool IsOfDisk(Exception error) =>
        error is UnauthorizedAccessException or (IOException and not EndOfStreamException);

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
