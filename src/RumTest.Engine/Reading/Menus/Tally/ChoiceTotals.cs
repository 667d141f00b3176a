namespace RumTest.Reading;

/// <summary>Finds the rows of a table of choices that add up other rows.</summary>
internal sealed class ChoiceTotals(Table table, ChoiceColumns columns)
{
    /// <summary>A row's heading is among its first cells.</summary>
    private const int MostUnused = 4;

    private readonly int[] _headings =
    [
        .. columns.Headings,
        .. columns.Count < 0 ? [] : columns.UnusedIndices.Take(MostUnused),
    ];
    private readonly Dictionary<(int Column, string Label), (string Where, double Count)> _headed = [];
    private readonly Dictionary<string, string> _suspectMenus = [];
    private readonly HashSet<string[]> _ordinaryMenus = [];
    private readonly List<string> _leftOut = [];
    private double _sum;
    private double _sumAtLastTotal;

    /// <summary>Whether the present row is labelled as a total, and its count is that of the rows above it.</summary>
    public bool LeavesOut()
    {
        if (columns.Count < 0 || _sum == 0 || LabelledColumn() is not int column)
        {
            return false;
        }

        double count = table.Peek(columns.Count);
        if (count == 0 || (count != _sum && count != _sum - _sumAtLastTotal))
        {
            return false;
        }

        _sumAtLastTotal = _sum;
        _leftOut.Add($"{table.Where(column)}: {table.Shown(column)}");
        return true;
    }

    /// <summary>Notes a row that was taken as data.</summary>
    public void Note(string menu, string[] alternatives, double count)
    {
        bool standsAlone = alternatives.Length == 1 && (TotalLabel.Matches(menu) || (count > 1 && count == _sum));
        if (!standsAlone && !IsTotalMenu(menu))
        {
            _ordinaryMenus.Add(alternatives);
        }
        else if (!_suspectMenus.ContainsKey(menu))
        {
            _suspectMenus[menu] = table.Where(columns.Menu);
        }

        _sum += count;
        foreach (int column in _headings)
        {
            string? label = table[column].Text;
            if (TotalLabel.Matches(label))
            {
                bool seen = _headed.TryGetValue((column, label), out (string Where, double Count) rows);
                _headed[(column, label)] = (seen ? rows.Where : table.Where(column), rows.Count + count);
            }
        }
    }

    public void Conclude(RunContext context)
    {
        if (_leftOut.Count > 0)
        {
            context.Warn(
                $"{_leftOut[0]} is the sum of the counts above it. "
                    + $"Left out {Wording.Count(_leftOut.Count, "row")} of totals; delete such rows from the table."
            );
        }

        HashSet<string> offered = [.. _ordinaryMenus.SelectMany(menu => menu)];
        bool IsOffered(string menu) => offered.Contains(menu) || menu.All(letter => offered.Contains($"{letter}"));

        IEnumerable<(string Where, string Label)> menus = _suspectMenus
            .Where(menu => !IsOffered(menu.Key))
            .Select(menu => (menu.Value, menu.Key));
        IEnumerable<(string Where, string Label)> headings = _headed
            .Where(rows => IsMargin(rows.Key.Column, rows.Key.Label, rows.Value.Count))
            .Select(rows => (rows.Value.Where, rows.Key.Label));
        foreach ((string where, string label) in menus.Take(1).Concat(headings.Take(1)))
        {
            context.Warn(
                $"{where}: {Wording.Quote(label)} looks like a total of other rows, but is read as choices. "
                    + "If it is a total, delete such rows."
            );
        }
    }

    /// <summary>Numbers may be alternatives, so "1 2 all" is a menu.</summary>
    private static bool IsTotalMenu(string menu) => TotalLabel.IsBare(menu) && !menu.Any(char.IsDigit);

    /// <summary>The rows of a margin hold half of all the counts.</summary>
    private bool IsMargin(int column, string label, double count)
    {
        if (count == _sum)
        {
            return false;
        }

        bool addsUp = columns.Count >= 0 && 2 * count == _sum;
        return addsUp || (columns.Headings.Contains(column) && TotalLabel.IsPlain(label));
    }

    /// <summary>An alternative may be called Total, but then it is in a menu with others.</summary>
    private int? LabelledColumn()
    {
        string menu = table[columns.Menu].ToString();
        string choice = table[columns.Choice].ToString();
        if (TotalLabel.Matches(choice) && !menu.Contains(choice, StringComparison.Ordinal))
        {
            return columns.Choice;
        }

        bool isTotal = (choice.Length == 0 || choice == menu) && TotalLabel.Matches(menu);
        return isTotal && !_ordinaryMenus.Any(names => names.Contains(menu)) ? columns.Menu : null;
    }
}
