using System.Globalization;
using ExcelDataReader;

namespace RumTest.Reading;

/// <summary>One worksheet of an Excel workbook: xlsx or xls.</summary>
internal sealed class WorkbookRows : RowSource
{
    private const long MostCells = 2_000_000_000;
    private const int MostColumns = 1 << 14;
    private const string IsoDate = "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK";

    private readonly IExcelDataReader _reader;
    private readonly int _sheet;
    private readonly string _sheetName;
    private readonly bool _isHidden;
    private readonly RunContext _context;
    private readonly UnseenCells _unseen = new();
    private MergedCells _merged = new([]);

    /// <summary>Null for xls, where the library tells what is hidden.</summary>
    private SheetMarks? _marks;

    private MissedValues _missed = new();
    private int _row;
    private int _lastUsedRow;

    /// <summary>The last two rows with anything in them, up to the first that is used.</summary>
    private (int Before, int Last) _filledRows;

    /// <summary>The sheet that the reader is on.</summary>
    private WorkbookRows(string path, IExcelDataReader reader, int sheet, RunContext context)
        : base(path)
    {
        _reader = reader;
        _sheet = sheet;
        _sheetName = reader.Name ?? "";
        _isHidden = reader.VisibleState?.Contains("hidden", StringComparison.OrdinalIgnoreCase) == true;
        _context = context;
    }

    public override string Form => $"worksheet {Wording.Quote(_sheetName)}";

    public override string Place => $"{base.Place}, {Form}";

    public override char? UsualDecimalMark => null;

    public override int Count => _reader.FieldCount;

    public override Cell this[int column] => _merged.Shown(column, Stored(column));

    public static RowSource Open(
        string path,
        Stream stream,
        bool zipped,
        TableShape shape,
        TableOptions options,
        RunContext context
    ) => Guard(path, () =>
        {
            using XlsxPackage? package = zipped ? new XlsxPackage(path, stream) : null;
            Stream readable = package?.Respell(context.Cancellation) ?? stream;
            try
            {
                WorkbookRows chosen = Choose(Sheets(path, readable, context), shape.Under(options), options, context);
                chosen._marks = package?.Marks(chosen._sheet, context.Cancellation);
                chosen._missed = zipped ? chosen._marks?.Missed ?? new() : XlsRecords.Read(stream, chosen._sheet);
                chosen.Return(0);
                if (chosen._isHidden && options.Worksheet is null)
                {
                    chosen.Warn(
                        $"this worksheet is hidden. Unhide it, or name the one to read with -{options.WorksheetParameter}."
                    );
                }

                if (readable != stream)
                {
                    stream.Dispose();
                }

                return chosen;
            }
            catch
            {
                readable.Dispose();
                throw;
            }
        });

    public override (string Id, string Problem)? FaultOf(int column)
    {
        if (_row > _lastUsedRow)
        {
            NoteUsedRow();
        }

        return _marks?.Formulas.FaultOf(_row, column) ?? MergeFault(column);
    }

    public override void Conclude(IReadOnlySet<int> used, string[] header)
    {
        int headerRow = _lastUsedRow == 0 ? _filledRows.Last : _filledRows.Before;
        IEnumerable<string> ofFormulas = _marks?.Formulas.Warnings(used, header, headerRow) ?? [];
        foreach (string warning in _unseen.Warnings(used, header, HidesColumn).Concat(ofFormulas))
        {
            Warn(warning);
        }
    }

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    protected override bool Advance()
    {
        if (!Guard(Name, _reader.Read))
        {
            return false;
        }

        _merged.Enter(_row, Count, Stored);
        _row++;
        if (_lastUsedRow == 0 && FilledFrom(0))
        {
            _filledRows = (_filledRows.Last, _row);
        }

        return true;
    }

    protected override void Restart()
    {
        long cells = Guard(Name, () =>
        {
            _reader.Reset();
            for (int sheet = 0; sheet < _sheet; sheet++)
            {
                _reader.NextResult();
            }

            return (long)_reader.RowCount * _reader.FieldCount;
        });
        if (cells > MostCells || _reader.RowCount > Limits.Rows || _reader.FieldCount > MostColumns)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "SheetTooLarge",
                $"'{Name}', {Form} spans {_reader.RowCount:N0} rows and {_reader.FieldCount:N0} columns, "
                    + "which is past the limit. Delete the stray cells, or save the data as CSV.",
                Name
            );
        }

        _row = 0;
        _filledRows = _lastUsedRow == 0 ? default : _filledRows;
        _merged = new MergedCells(_reader.MergeCells ?? []);
    }

    private static List<WorkbookRows> Sheets(string path, Stream stream, RunContext context)
    {
        stream.Position = 0;
        IExcelDataReader reader = ExcelReaderFactory.CreateReader(
            stream,
            new ExcelReaderConfiguration { FallbackEncoding = TextEncodings.Windows }
        );
        List<WorkbookRows> sheets = [];
        do
        {
            sheets.Add(new WorkbookRows(path, reader, sheets.Count, context));
        } while (reader.NextResult());

        return sheets;
    }

    private static WorkbookRows Choose(
        List<WorkbookRows> sheets,
        TableShape shape,
        TableOptions options,
        RunContext context
    )
    {
        string[] names = [.. sheets.Select(sheet => sheet._sheetName)];
        return sheets[new TableChooser(sheets[0].Name, "worksheet", names, options).Choose(Fit)];

        TableFit Fit(int index)
        {
            sheets[index].Return(0);
            var head = new TableHead(sheets[index], shape, context.Cancellation);
            return head.IsEmpty ? TableFit.Empty : TableChooser.FitOf(head.Names, head.KnownNames, shape);
        }
    }

    /// <summary>On a damaged workbook the library throws nearly any kind of exception.</summary>
    private static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not (RumTestException or OperationCanceledException))
        {
            throw new RumTestException(
                Fault.InvalidData,
                "DamagedFile",
                $"'{path}' cannot be read as a workbook: {error.Message} "
                    + "Open it in Excel, and save it again without a password.",
                path,
                error
            );
        }
    }

    private Cell Stored(int column) => Guard(Name, () => Cell.OfValue(Value(column)));

    /// <summary>The library leaves an error empty, an East Asian date as a number and an ISO time as text.</summary>
    private object? Value(int column)
    {
        object? value = _reader.GetValue(column);
        if (value is null)
        {
            return _missed.Errors.GetValueOrDefault((_reader.Depth + 1, column));
        }

        if (value is double days && _missed.AsianDate(days, _reader.GetNumberFormatIndex(column)) is { } day)
        {
            // A file may define a format of its own under the same index.
            return string.IsNullOrEmpty(_reader.GetNumberFormatString(column)) ? day : value;
        }

        if (
            value is string text
            && _marks?.HasIsoDates(column) == true
            && DateTime.TryParseExact(
                text,
                IsoDate,
                CultureInfo.InvariantCulture,
                DateTimeStyles.AdjustToUniversal,
                out DateTime date
            )
        )
        {
            return date;
        }

        return value;
    }

    private bool HidesColumn(int column) =>
        _marks?.HidesColumn(column) ?? Guard(Name, () => _reader.GetColumnWidth(column) == 0);

    private void NoteUsedRow()
    {
        if (_lastUsedRow == 0)
        {
            _unseen.SharedHeadings = [.. _merged.SharedHeadings(Count, Stored)];
        }

        _lastUsedRow = _row;
        if (_marks?.HidesRow(_row) ?? _reader.RowHeight == 0)
        {
            _unseen.NoteHiddenRow(_row);
        }
    }

    private (string Id, string Problem)? MergeFault(int column)
    {
        if (_merged.Over(column) is not { } merge)
        {
            return null;
        }

        Cell shown = this[column];
        if (!shown.IsEmpty && shown != merge.Value)
        {
            _unseen.NoteCovered(_row, column);
        }

        // Text across a row is a note, whose other cells are simply missing.
        if (!shown.IsEmpty || merge.Value.Number is null)
        {
            return null;
        }

        const string Id = "MergedAcross";
        return (
            Id,
            $"the cell is merged with the one to its left, so {merge.Value} may be the value of each or their sum. "
                + "Unmerge the cells, and give each its own value."
        );
    }

    private void Warn(string message) => _context.Warn($"{Place}: {message}");
}
