namespace RumTest.Reading;

/// <summary>Opens a file in the format that its first bytes show, whatever its name.</summary>
internal static class TableFile
{
    private const int BufferSize = 1 << 16;

    /// <summary>How much of a file is looked at to tell its format.</summary>
    private const int StartSize = 1 << 15;

    private static ReadOnlySpan<byte> ZipSignature => [(byte)'P', (byte)'K', 3, 4];

    private static ReadOnlySpan<byte> XlsSignature => [0xD0, 0xCF, 0x11, 0xE0];

    public static Table Open(string path, TableShape shape, TableOptions options, RunContext context)
    {
        RowSource rows = OpenRows(path, shape, options, context);
        try
        {
            return new Table(rows, shape, options, context);
        }
        catch
        {
            rows.Dispose();
            throw;
        }
    }

    public static RowSource OpenRows(string path, TableShape shape, TableOptions options, RunContext context) =>
        ReadFailure.Guard(path, () =>
        {
            if (Directory.Exists(path))
            {
                throw new RumTestException(
                    Fault.InvalidArgument,
                    "PathIsFolder",
                    $"'{path}' is a folder. Name a file in it, or several with a wildcard such as *.csv.",
                    path
                );
            }

            // Shared for writing too, or a file that is open in Excel could not be read.
            Stream stream = new FileStream(
                path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete,
                BufferSize
            );
            try
            {
                if (!stream.CanSeek)
                {
                    using Stream pipe = stream;
                    stream = Unpacker.Copy(path, [pipe], int.MaxValue, context);
                }

                if (Unpacker.Unpack(path, stream, Start(stream), context) is { } unpacked)
                {
                    stream.Dispose();
                    stream = unpacked;
                }

                return OpenFormat(path, stream, shape, options, context);
            }
            catch
            {
                stream.Dispose();
                throw;
            }
        });

    private static RowSource OpenFormat(
        string path,
        Stream stream,
        TableShape shape,
        TableOptions options,
        RunContext context
    )
    {
        byte[] start = Start(stream);
        bool zipped = start.AsSpan().StartsWith(ZipSignature);
        if (zipped || start.AsSpan().StartsWith(XlsSignature))
        {
            return WorkbookRows.Open(path, stream, zipped, shape, options, context);
        }

        if (RFile.Recognises(start))
        {
            return RFile.Open(path, stream, start, shape, options, context);
        }

        OtherFormats.Refuse(path, start);
        if (options.Worksheet is not null)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NotAWorkbook",
                $"'{path}' is not an Excel workbook or an R file. Leave -{options.WorksheetParameter} out.",
                path
            );
        }

        return StataLayout.Recognises(start)
            ? new StataRows(path, stream, options, context)
            : DelimitedText.Open(path, stream, start, shape, options, context);
    }

    private static byte[] Start(Stream stream)
    {
        var start = new byte[StartSize];
        stream.Position = 0;
        int read = stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return start[..read];
    }
}
