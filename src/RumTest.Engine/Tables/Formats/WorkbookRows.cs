using System.Globalization;
using System.IO.Compression;
using ExcelDataReader;

namespace RumTest.Tables.Formats;

/// <summary>One worksheet of an Excel workbook: xlsx, xlsb or xls.</summary>
internal sealed class WorkbookRows : RowSource
{
    private const long MostCells = 2_000_000_000;
    private const int MostColumns = 1 << 14;
    private const long MostBytesOfText = 200 << 20;

    private readonly IExcelDataReader _reader;
    private readonly int _sheet;
    private readonly string _sheetName;

    private WorkbookRows(string path, IExcelDataReader reader, int sheet, string sheetName)
        : base(path)
    {
        _reader = reader;
        _sheet = sheet;
        _sheetName = sheetName;
    }

    public override string Form => $"worksheet {Wording.Quote(_sheetName)}";

    public override string Place => $"{base.Place}, {Form}";

    public override char? UsualDecimalMark => null;

    public override int Count => _reader.FieldCount;

    public override Cell this[int column] => Guard(Name, () => Cell.OfValue(_reader.GetValue(column)));

    public static RowSource Open(
        string path,
        Stream stream,
        bool zipped,
        TableShape shape,
        TableOptions options,
        RunContext context
    ) => Guard(path, () =>
        {
            if (zipped)
            {
                RequireSaneWorkbook(path, stream);
            }

            stream.Position = 0;
            IExcelDataReader reader = ExcelReaderFactory.CreateReader(
                stream,
                new ExcelReaderConfiguration { FallbackEncoding = TextEncodings.Windows }
            );
            List<WorkbookRows> sheets = [];
            do
            {
                sheets.Add(new WorkbookRows(path, reader, sheets.Count, reader.Name ?? ""));
            } while (reader.NextResult());

            WorkbookRows chosen = Choose(sheets, shape, options, context);
            chosen.Return(0);
            return chosen;
        });

    public override void Dispose()
    {
        _reader.Dispose();
        base.Dispose();
    }

    protected override bool Advance() => Guard(Name, _reader.Read);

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
    }

    private static WorkbookRows Choose(
        List<WorkbookRows> sheets,
        TableShape shape,
        TableOptions options,
        RunContext context
    )
    {
        string path = sheets[0].Name;
        string names = Wording.List(sheets.Select(sheet => sheet._sheetName));
        if (options.Worksheet is { } asked)
        {
            return Find(sheets, asked)
                ?? throw new RumTestException(
                    Fault.NotFound,
                    "WorksheetNotFound",
                    $"-{options.WorksheetParameter}: '{path}' has no worksheet {Wording.Quote(asked)}. It has {names}.",
                    asked
                );
        }

        if (sheets.Count == 1)
        {
            return sheets[0];
        }

        List<WorkbookRows> filled = [];
        List<WorkbookRows> fitting = [];
        foreach (WorkbookRows sheet in sheets)
        {
            sheet.Return(0);
            var head = new TableHead(sheet, shape, context.Cancellation);
            if (head.IsEmpty)
            {
                continue;
            }

            filled.Add(sheet);
            if (head.KnownNames > 1 && head.Names.Any(shape.IsKey))
            {
                fitting.Add(sheet);
            }
        }

        if (filled.Count <= 1)
        {
            return filled.FirstOrDefault() ?? sheets[0];
        }

        if (fitting.Count == 1)
        {
            return fitting[0];
        }

        string howMany = fitting.Count == 0 ? "none" : "more than one";
        throw new RumTestException(
            Fault.InvalidArgument,
            "AmbiguousWorksheet",
            $"'{path}' has the worksheets {names}, and {howMany} has the columns looked for. "
                + $"Name one with -{options.WorksheetParameter}.",
            path
        );
    }

    /// <summary>The sheet with this name, or else with this number from 1.</summary>
    private static WorkbookRows? Find(List<WorkbookRows> sheets, string asked)
    {
        return sheets.Find(HasName) ?? sheets.Find(HasNumber);

        bool HasName(WorkbookRows sheet) =>
            sheet._sheetName.Trim().Equals(asked.Trim(), StringComparison.OrdinalIgnoreCase);

        bool HasNumber(WorkbookRows sheet) => (sheet._sheet + 1).ToString(CultureInfo.InvariantCulture) == asked;
    }

    /// <summary>
    /// The library keeps all but the worksheets in memory. .NET never unpacks an entry past its declared length.
    /// </summary>
    private static void RequireSaneWorkbook(string path, Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new RumTestException(
                Fault.InvalidData,
                "UnknownFormat",
                $"'{path}' is a zip archive, but not an Excel workbook. Unpack it, or save it as xlsx or CSV.",
                path
            );
        }

        Unpacker.RequireSaneSize(path, stream.Length, archive.Entries.Sum(entry => entry.Length));
        if (archive.Entries.Any(IsTooLargeForMemory))
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "UnpacksTooLarge",
                $"'{path}' holds more than {MostBytesOfText >> 20} MB of text or styles, the limit. "
                    + "Save the data as CSV.",
                path
            );
        }
    }

    private static bool IsTooLargeForMemory(ZipArchiveEntry entry) =>
        entry.Length > MostBytesOfText && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);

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
}
