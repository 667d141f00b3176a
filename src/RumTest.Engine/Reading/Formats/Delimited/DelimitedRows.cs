using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace RumTest.Reading;

/// <summary>Delimited text. A space as the delimiter stands for any run of spaces and tabs.</summary>
internal sealed class DelimitedRows : RowSource
{
    private const int BufferSize = 1 << 14;
    private const char DosEndOfFile = '\u001A';

    private readonly Stream _stream;
    private readonly Encoding _encoding;
    private readonly char _delimiter;
    private readonly List<string> _words = [];
    private GuardedText _text = null!;
    private CsvParser _parser = null!;
    private long _line;

    public DelimitedRows(string name, Stream stream, Encoding encoding, char delimiter)
        : base(name)
    {
        _stream = stream;
        _encoding = encoding;
        _delimiter = delimiter;
        Restart();
    }

    public override string Form =>
        "text with "
        + _delimiter switch
        {
            ',' => "commas",
            ';' => "semicolons",
            '\t' => "tabs",
            ' ' => "spaces",
            _ => Wording.Quote($"{_delimiter}"),
        };

    /// <summary>Spreadsheets write semicolons and tabs in the locales that have a decimal comma too.</summary>
    public override char? UsualDecimalMark => _delimiter is ';' or '\t' ? null : '.';

    public override long Line => _line;

    public override string LineNoun => "line";

    public override int Count => _delimiter == ' ' ? _words.Count : _parser.Count;

    public override Cell this[int column] => Cell.Of(_delimiter == ' ' ? _words[column] : _parser[column]);

    public override void Dispose()
    {
        _parser.Dispose();
        _text.Dispose();
        _stream.Dispose();
        base.Dispose();
    }

    protected override void Restart()
    {
        _stream.Position = 0;
        _text = new GuardedText(this);
        _parser = new CsvParser(
            _text,
            new CsvConfiguration(CultureInfo.InvariantCulture)
            {
                Delimiter = _delimiter.ToString(),
                IgnoreBlankLines = false,
                BadDataFound = null,
                BufferSize = BufferSize,
                TrimOptions = TrimOptions.Trim,
                WhiteSpaceChars = _delimiter == ' ' ? [] : [' '],
                ExceptionMessagesContainRawData = false,
            }
        );
    }

    protected override bool Advance()
    {
        _line = _parser.RawRow + 1;
        _text.StartRow();
        if (!_parser.Read())
        {
            return false;
        }

        if (_parser.RawRow > _line)
        {
            RequireClosedQuotes();
        }

        if (_delimiter == ' ')
        {
            _words.Clear();
            _words.AddRange(_parser.Record!.Where(word => word.Length > 0));
        }

        return true;
    }

    /// <summary>A cell may hold line ends, but a stray quote would swallow whole rows in the same way.</summary>
    private void RequireClosedQuotes()
    {
        string[] cells = _parser.Record!;
        bool holdsRow = _delimiter != ' ' && cells.Length > 1 && cells.Any(cell => HoldsRow(cell, cells.Length));
        bool quoteIsOpen = _parser.RawRecord.AsSpan().Count('"') % 2 == 1;
        if (holdsRow || quoteIsOpen)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "UnclosedQuote",
                $"'{Name}', line {Line}: a quote opens and swallows the lines after it. Close it or remove it.",
                Name
            );
        }
    }

    /// <summary>Whether a line of the cell, after its first, has enough delimiters to be a row of this width.</summary>
    private bool HoldsRow(string cell, int width)
    {
        IEnumerable<string> laterLines = cell.Split('\n', '\r').Skip(1);
        return laterLines.Any(line => line.AsSpan().Count(_delimiter) >= width - 1);
    }

    /// <summary>Stops the parser, which would gather a row of any length.</summary>
    private sealed class GuardedText(DelimitedRows rows)
        : StreamReader(
            rows._stream,
            rows._encoding,
            detectEncodingFromByteOrderMarks: true,
            BufferSize,
            leaveOpen: true
        )
    {
        private long _inRow;

        public void StartRow() => _inRow = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            if (_inRow > Limits.CharactersInRow)
            {
                throw new RumTestException(
                    Fault.LimitExceeded,
                    "LineTooLong",
                    $"'{rows.Name}', line {rows.Line}: the row is longer than {Limits.CharactersInRow:N0} "
                        + "characters, the limit. Look for a quote that is never closed, or for lost line ends.",
                    rows.Name
                );
            }

            int wanted = Math.Min(count, BufferSize);
            int read = ReadFailure.Guard(rows.Name, () => base.Read(buffer, index, wanted));
            Span<char> text = buffer.AsSpan(index, read);
            if (rows._delimiter == ' ')
            {
                text.Replace('\t', ' ');
            }

            text.Replace(DosEndOfFile, ' ');
            _inRow += read;
            return read;
        }
    }
}
