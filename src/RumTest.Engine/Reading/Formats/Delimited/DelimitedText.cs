using System.Text;

namespace RumTest.Reading;

/// <summary>Finds the encoding and the delimiter of a text file.</summary>
internal static class DelimitedText
{
    /// <summary>In order of preference: a comma can be a decimal mark, and a space can be anywhere.</summary>
    private const string Delimiters = "\t;,| ";

    public static RowSource Open(
        string path,
        Stream stream,
        byte[] start,
        TableShape shape,
        TableOptions options,
        RunContext context
    )
    {
        Encoding encoding = options.Encoding ?? TextEncodings.Detect(start);
        using var reader = new StreamReader(new MemoryStream(start), encoding, detectEncodingFromByteOrderMarks: true);
        string text = reader.ReadToEnd();
        if (text.Contains('\0'))
        {
            throw new RumTestException(
                Fault.InvalidData,
                "UnknownFormat",
                $"'{path}' is neither text, an Excel workbook, a Stata file nor an R file. "
                    + "Save it as one of those or, if it is text, give its -Encoding.",
                path
            );
        }

        RequireFewLines(path, stream, context);
        IEnumerable<char> candidates = Delimiters.Where(text.Contains).DefaultIfEmpty(',');
        char delimiter = options.Delimiter ?? Declared(text) ?? candidates.MaxBy(Fit);
        return new DelimitedRows(path, stream, encoding, delimiter);

        (int Names, int Rows) Fit(char candidate)
        {
            // Not disposed, which would close the stream.
            var head = new TableHead(new DelimitedRows(path, stream, encoding, candidate), shape, context.Cancellation);
            return (head.KnownNames, head.EvenRows);
        }
    }

    /// <summary>Excel's first line, such as "sep=;".</summary>
    private static char? Declared(string text)
    {
        const string Prefix = "sep=";
        const string Endings = "\r\n\"";
        ReadOnlySpan<char> line = text.AsSpan().TrimStart('"');
        if (line.Length < Prefix.Length + 2 || !Ascii.EqualsIgnoreCase(line[..Prefix.Length], Prefix))
        {
            return null;
        }

        char delimiter = line[Prefix.Length];
        char next = line[Prefix.Length + 1];
        return !Endings.Contains(delimiter) && Endings.Contains(next) ? delimiter : null;
    }

    /// <summary>Counting line ends is far quicker than parsing, and takes no memory.</summary>
    private static void RequireFewLines(string path, Stream stream, RunContext context)
    {
        // Room for a title. A table just past the limit is refused when it is read.
        const long MostLines = Limits.Rows + 1000;
        if (stream.Length <= MostLines)
        {
            return;
        }

        var block = new byte[1 << 16];
        long feeds = 0;
        long returns = 0;
        stream.Position = 0;
        while (true)
        {
            int read = stream.Read(block);
            if (read == 0)
            {
                return;
            }

            context.ThrowIfCancelled();
            feeds += block.AsSpan(0, read).Count((byte)'\n');
            returns += block.AsSpan(0, read).Count((byte)'\r');
            long lines = feeds > 0 ? feeds : returns;
            if (lines > MostLines)
            {
                throw Limits.TooManyRows(path);
            }
        }
    }
}
