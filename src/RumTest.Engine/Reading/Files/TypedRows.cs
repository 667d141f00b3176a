using System.Globalization;

namespace RumTest.Reading;

/// <summary>Reads a table one row at a time, with numbers as numbers and a distinct name for each column.</summary>
internal sealed class TypedRows
{
    private const double LargestExactWhole = 1L << 53;

    /// <summary>PowerShell keeps these names for itself on every object.</summary>
    private static readonly string[] Reserved = ["PSObject", "PSBase", "PSAdapted", "PSExtended", "PSTypeNames"];

    private readonly Table _table;
    private readonly RunContext _context;
    private readonly TableOrigin _origin;
    private readonly string[] _names;
    private readonly bool[] _areNumbers;

    /// <summary>The columns that have not been warned of for a fault.</summary>
    private readonly HashSet<int> _soundColumns;

    private TypedRows(Table table, TableOptions options, RunContext context)
    {
        _table = table;
        _context = context;
        _origin = new TableOrigin(table.Name, table.Source.Place, table.Source.LineNoun);
        _names = DistinctNames();
        _areNumbers = ColumnKinds.AreNumbers(table, options, context.Cancellation);
        _soundColumns = [.. Enumerable.Range(0, _names.Length)];
        table.WatchedColumns = _soundColumns;
        table.ExpectNumbers(Enumerable.Range(0, _names.Length).Where(column => _areNumbers[column]));
    }

    public static IEnumerable<TypedRow> Read(string path, TableShape shape, TableOptions options, RunContext context)
    {
        using Table table = TableOpeners.Of(path)(shape, options with { UsesEverySeries = true }, context);
        if (table.HeaderAdvice is { } advice)
        {
            context.Warn($"{table.Source.Place} is read with its first row as the names. {advice}");
        }

        var rows = new TypedRows(table, options, context);
        context.Progress($"Reading {Path.GetFileName(path)}", 0, 0);
        while (table.Next())
        {
            yield return rows.Present();
        }

        context.Verbose($"Read '{path}' as {table.Form}.");
    }

    /// <summary>A whole number is shown without decimals only if it has a type of its own.</summary>
    private static object? ValueOf(double number)
    {
        object? value = double.IsNaN(number) ? null : number;
        if (double.IsInteger(number) && Math.Abs(number) <= LargestExactWhole)
        {
            value = (long)number;
        }

        return value;
    }

    /// <summary>The cell with its decimal mark settled, as the rows that proved the mark may be filtered away.</summary>
    private static Cell Settled(Cell cell, double number)
    {
        string text = cell.ToString();
        bool isPlain =
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _)
            && text is not [.., '.', _, _, _];
        if (cell.Number is not null || isPlain)
        {
            return cell;
        }

        var settled = new Cell(text, number);
        bool isGroupedWhole = text.Contains('.') && text.Replace(".", "") == Cell.Of(number).ToString();
        return isGroupedWhole || MissingValues.IsLabelledCode(settled) ? Cell.Of(number) : settled;
    }

    private string[] DistinctNames()
    {
        string[] names = _table.Header[.._table.Width];
        HashSet<string> written = new(names, StringComparer.OrdinalIgnoreCase);
        HashSet<string> given = new(Reserved, StringComparer.OrdinalIgnoreCase);
        List<string> renamed = [];
        for (int column = 0; column < names.Length; column++)
        {
            bool isNamed = names[column].Length > 0;
            if (isNamed && given.Add(names[column]))
            {
                continue;
            }

            string stem = isNamed ? names[column] : $"H{column + 1}";
            string name = stem;
            for (int copy = 2; written.Contains(name) || !given.Add(name); copy++)
            {
                name = $"{stem}_{copy}";
            }

            names[column] = name;
            if (isNamed)
            {
                renamed.Add(name);
            }
        }

        if (renamed.Count > 0)
        {
            _context.Warn(
                $"In '{_table.Name}', columns whose names were taken are called {Wording.List(renamed)}. "
                    + "Leave out those that you do not mean, with Select-Object -ExcludeProperty."
            );
        }

        return names;
    }

    private TypedRow Present()
    {
        var values = new object?[_names.Length];
        var cells = new object?[_names.Length];
        for (int column = 0; column < _names.Length; column++)
        {
            Cell cell = column < _table.CellCount ? _table[column] : Cell.Empty;
            (string Id, string Problem)? fault = _table.Source.FaultOf(column);
            if (fault is not null)
            {
                WarnOfFault(column, fault.Value.Problem);
            }
            else if (NumberIn(column, cell) is double number)
            {
                values[column] = ValueOf(number);
                cell = Settled(cell, number);
            }
            else
            {
                values[column] = TextIn(column, cell);
            }

            cells[column] = Kept(cell, fault, _table.Source.WrittenName(column));
        }

        return new TypedRow(new RowOrigin(_origin, _table.Source.Line), _names, values, cells);
    }

    /// <summary>Most cells are plain text or a plain number, which take less memory as such.</summary>
    private static object? Kept(Cell cell, (string Id, string Problem)? fault, string? writtenName)
    {
        bool isPlain = !cell.IsSingle && !cell.IsVerbatim && (cell.Text is null || cell.Number is null);
        if (!isPlain || fault is not null || writtenName is not null)
        {
            return new KeptCell(cell, fault, writtenName);
        }

        return cell.Text ?? (object?)cell.Number;
    }

    /// <summary>Null for what is to stay text, and NaN for a code that stands for no answer.</summary>
    private double? NumberIn(int column, Cell cell)
    {
        bool isName = !_areNumbers[column] && ValueLabels.IsNegativeName(cell);
        if (ValueLabels.MeansMissing(cell) && !isName)
        {
            return double.NaN;
        }

        if (cell.Number is double number)
        {
            bool hasMoreDigits = cell.Text is not null && Math.Abs(number) >= LargestExactWhole;
            return !hasMoreDigits && (_areNumbers[column] || cell.Labelling == Labelling.None) ? number : null;
        }

        bool isNumber = _areNumbers[column] && TableHead.IsNumber(cell) && !ColumnKinds.IsIdentifier(cell.ToString());
        return isNumber ? _table.Number(column) : null;
    }

    private string? TextIn(int column, Cell cell)
    {
        string text = cell.ToString();
        bool isMissing = _areNumbers[column] ? MissingValues.IsMissingNumber(text) : MissingValues.IsMissingLabel(text);
        return isMissing && (_areNumbers[column] || !cell.IsVerbatim) ? null : text;
    }

    private void WarnOfFault(int column, string problem)
    {
        if (_soundColumns.Remove(column))
        {
            _context.Warn($"{_table.Where(column)}: {problem} Until then such cells have no value.");
        }
    }
}
