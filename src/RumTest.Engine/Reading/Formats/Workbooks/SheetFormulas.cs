namespace RumTest.Reading;

/// <summary>
/// Which formulas of a worksheet were never calculated. A program that writes a formula stores no result, or stores 0
/// and asks for a calculation when the file is opened. Excel takes that request out when it saves.
/// </summary>
internal sealed class SheetFormulas
{
    private const string WayOut =
        "Open the workbook in Excel and save it (in LibreOffice, press Ctrl+Shift+F9 first), "
        + "or write values in place of formulas.";

    private readonly Dictionary<int, ColumnFormulas> _columns = [];
    private bool _anyCalculated;

    public bool AsksForCalculation { get; set; }

    public void Add(int row, int column, bool hasResult, bool isZero)
    {
        if (!_columns.TryGetValue(column, out ColumnFormulas? formulas))
        {
            formulas = new ColumnFormulas();
            _columns[column] = formulas;
        }

        if (!hasResult)
        {
            formulas.EmptyRows.Add(row);
        }
        else if (isZero)
        {
            formulas.ZeroRows.Add(row);
        }
        else
        {
            formulas.AnyCalculated = true;
            _anyCalculated = true;
        }
    }

    public (string Id, string Problem)? FaultOf(int row, int column)
    {
        if (!IsUncalculated(row, column))
        {
            return null;
        }

        const string Id = "UncalculatedFormula";
        return (Id, $"the cell holds a formula that was never calculated. {WayOut}");
    }

    /// <summary>What was read although it may be wrong, and what was passed over for want of a result.</summary>
    public IEnumerable<string> Warnings(IReadOnlySet<int> used, string[] header, int headerRow)
    {
        foreach ((int column, ColumnFormulas formulas) in _columns)
        {
            if (IsUncalculated(headerRow, column))
            {
                yield return $"the name of column {column + 1}, in row {headerRow}, is a formula that was never "
                    + $"calculated, so the column was not recognised. {WayOut}";
            }
            else if (
                used.Contains(column)
                && AsksForCalculation
                && !formulas.AnyCalculated
                && formulas.ZeroRows.Count > 1
            )
            {
                yield return $"every formula in column {Wording.Quote(header[column])}, from row {formulas.ZeroRows[0]}, "
                    + $"was read as 0, and may never have been calculated. {WayOut}";
            }
        }

        // Any such cell in a row that was read has ended the reading.
        int[] skipped =
        [
            .. _columns
                .Where(column => used.Count == 0 || used.Contains(column.Key))
                .SelectMany(column => column.Value.EmptyRows)
                .Where(row => row > headerRow)
                .Distinct(),
        ];
        if (skipped.Length > 0)
        {
            yield return $"left out {Wording.Count(skipped.Length, "row")} of formulas that were never calculated, "
                + $"from row {skipped.Min()}. {WayOut}";
        }
    }

    private bool IsUncalculated(int row, int column)
    {
        if (!_columns.TryGetValue(column, out ColumnFormulas? formulas))
        {
            return false;
        }

        bool zerosAreStandIns = AsksForCalculation && !_anyCalculated;
        return formulas.EmptyRows.BinarySearch(row) >= 0
            || (zerosAreStandIns && formulas.ZeroRows.BinarySearch(row) >= 0);
    }

    /// <summary>The rows are in rising order, as in the file.</summary>
    private sealed class ColumnFormulas
    {
        public List<int> EmptyRows { get; } = [];

        public List<int> ZeroRows { get; } = [];

        public bool AnyCalculated { get; set; }
    }
}
