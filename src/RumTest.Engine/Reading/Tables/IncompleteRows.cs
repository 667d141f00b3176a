namespace RumTest.Reading;

/// <summary>
/// Collects the rows with a missing or impossible value, to refuse the table or to say what was dropped.
/// </summary>
/// <param name="skip">Null where no row may be dropped, as in a table of prices.</param>
/// <param name="unit">What is dropped as a whole.</param>
internal sealed class IncompleteRows(bool? skip, string unit = "row")
{
    private readonly Dictionary<string, int> _perLabel = [];
    private RumTestException? _first;
    private long _cells;
    private long _cellsBeforeRow;
    private bool _anyIsWhole;
    private bool _mayBeLogarithms;

    /// <summary>The value of a cell, noted as a fault when it is missing or fails the test.</summary>
    /// <param name="logarithm">Whether the cell holds the value's natural logarithm. Null if it never does.</param>
    public double Number(Table table, int column, Func<double, bool> possible, string expected, bool? logarithm = null)
    {
        double written = table.Number(column);
        double value = logarithm == true ? Math.Exp(written) : written;
        if (double.IsNaN(value))
        {
            NoteMissing(table, column);
        }
        else if (double.IsInfinity(value) || !possible(value) || MissingValues.IsCode(written))
        {
            _cells++;

            // Codes for a missing value are whole.
            _mayBeLogarithms |= logarithm == false && written < 0 && !double.IsInteger(written);
            string fault = WhyImpossible(written, value, expected, logarithm == true);
            _first ??= table.Error("ImpossibleValue", $"{table.Where(column)}: {table.Shown(column)} is {fault}.");
        }

        return value;
    }

    public string? Label(Table table, int column) => Present(table.Label(column), table, column);

    /// <summary>A label by <see cref="Table.LikelyName"/>, as of a group or an alternative.</summary>
    public string? LikelyName(Table table, int column) => Present(table.LikelyName(column), table, column);

    /// <summary>The label of a person or cluster, which keeps two codes apart.</summary>
    public string? Identity(Table table, int column) => Present(table.Identity(column), table, column);

    /// <summary>Notes a fault of the whole row.</summary>
    public void Note(Table table, string id, string problem)
    {
        _cells++;
        _first ??= table.Error(id, $"{table.Where()}: {problem}.");
    }

    /// <summary>Notes a fault that shows only after the rows are read. Only the first is ever put into words.</summary>
    public void Note(Func<RumTestException> fault)
    {
        _cells++;
        _first ??= fault();
    }

    public void NoteImpossible(Table table, int column, string expected)
    {
        _cells++;
        _first ??= table.Error(
            "ImpossibleValue",
            $"{table.Where(column)}: {table.Shown(column)} is impossible, as {expected}."
        );
    }

    /// <summary>The number of faults so far.</summary>
    public long Faults => _cells;

    public bool RowIsWhole => _cells == _cellsBeforeRow;

    /// <summary>Ends a row. False when it had a fault, and is then counted under the label.</summary>
    public bool EndRow(string? label)
    {
        bool whole = RowIsWhole;
        Count(whole, label);
        _cellsBeforeRow = _cells;
        return whole;
    }

    /// <summary>Counts a unit of several rows, in place of <see cref="EndRow"/>.</summary>
    public void Count(bool whole, string? label)
    {
        _anyIsWhole |= whole;
        if (!whole)
        {
            _perLabel[label ?? ""] = _perLabel.GetValueOrDefault(label ?? "") + 1;
        }
    }

    /// <summary>Throws at the first fault unless rows may be skipped, and then warns.</summary>
    public void Conclude(string labelNoun, Func<string, string> tidyLabel, RunContext context)
    {
        if (_first is null)
        {
            return;
        }

        int rows = _perLabel.Values.Sum();
        if (skip != true)
        {
            throw new RumTestException(
                Fault.InvalidData,
                _first.ErrorId,
                $"{_first.Message} {OtherFaults(rows)} {WayOut()}.",
                _first.Target
            );
        }

        string Heading(string label) => label.Length == 0 ? $"no {labelNoun}" : $"{labelNoun} {tidyLabel(label)}";

        IEnumerable<string> counts = _perLabel
            .GroupBy(entry => Heading(entry.Key), entry => entry.Value)
            .OrderBy(same => same.Key, NaturalOrder.Instance)
            .Select(same => $"{same.Key}: {same.Sum()}");
        string dropped = Wording.Count(rows, $"incomplete {unit}");
        context.Warn($"Dropped {dropped} ({string.Join(", ", counts)}). The first: {_first.Message}");
    }

    private static string WhyImpossible(double written, double value, string expected, bool logarithm)
    {
        if (MissingValues.IsCode(written))
        {
            return "a survey's code for a missing value";
        }

        if (double.IsInfinity(value))
        {
            return logarithm ? "too large for a logarithm" : "not finite";
        }

        return $"impossible, as {expected}";
    }

    private string WayOut()
    {
        if (_mayBeLogarithms)
        {
            return "If these are logarithms, give -LogPrice or -LogExpenditure. If not, correct the data";
        }

        if (skip is null)
        {
            return "Correct the data";
        }

        return _anyIsWhole
            ? $"Correct the data, or drop such {unit}s with -SkipIncomplete"
            : $"No {unit} is complete, so check that the right columns are used, or correct the data";
    }

    private string OtherFaults(int rows)
    {
        long others = _cells - 1;
        if (others == 0)
        {
            return "There are no more like it.";
        }

        string verb = others == 1 ? "is" : "are";
        return $"There {verb} {others} more like it, in {Wording.Count(rows, unit)} in all.";
    }

    private string? Present(string? label, Table table, int column)
    {
        if (label is null)
        {
            NoteMissing(table, column);
        }

        return label;
    }

    private void NoteMissing(Table table, int column)
    {
        _cells++;
        _first ??= table.Error("MissingValue", $"{table.Where(column)}: the value is missing ({table.Shown(column)}).");
    }
}
