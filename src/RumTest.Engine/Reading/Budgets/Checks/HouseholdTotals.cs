namespace RumTest.Reading;

/// <summary>Finds the rows of a table of households that are a total or a mean of other rows.</summary>
/// <param name="labels">The columns of periods and clusters.</param>
internal sealed class HouseholdTotals(Table table, int[] labels, int[] unused)
{
    /// <summary>A row's heading is among its first cells.</summary>
    private const int MostUnused = 3;

    /// <summary>Among fewer rows, one may be the sum of the others by chance.</summary>
    private const int FewestAddedUp = 4;

    private readonly int[] _headings = [.. labels.Where(column => column >= 0), .. unused.Take(MostUnused)];
    private readonly Dictionary<string, Period> _periods = [];
    private readonly Dictionary<int, string> _labelled = [];
    private readonly HashSet<(int Column, string Label, string Period)> _seen = [];

    /// <summary>Columns where a label comes twice in a period, and so names a kind of household.</summary>
    private readonly HashSet<int> _categories = [];

    private bool[]? _numbered;

    public void Note(string period, double[] amounts)
    {
        if (!_periods.TryGetValue(period, out Period? above))
        {
            above = new Period(amounts.Length);
            _periods[period] = above;
        }

        _numbered ??= Array.ConvertAll(_headings, column => table[column].ToString().Any(char.IsDigit));
        for (int place = 0; place < _headings.Length; place++)
        {
            int column = _headings[place];
            string? label = table[column].Text;
            if (!TotalLabel.Matches(label) || _categories.Contains(column))
            {
                continue;
            }

            bool hasRole = labels.Contains(column);
            bool summarises = above.Rows > 1 && (above.AddsUpTo(amounts, 1) || above.AddsUpTo(amounts, above.Rows));
            if (!hasRole && !_seen.Add((column, label, period)))
            {
                _categories.Add(column);
                _labelled.Remove(column);
            }
            else if (
                !_labelled.ContainsKey(column)
                && (hasRole || summarises || _numbered[place] || TotalLabel.IsPlain(label))
            )
            {
                _labelled[column] = $"{table.Where(column)}: {table.Shown(column)}";
            }
        }

        above.ClosingSum = above.Rows >= FewestAddedUp && above.AddsUpTo(amounts, 1) ? table.Where() : null;
        above.Add(amounts);
    }

    public void Conclude(RunContext context)
    {
        const string WayOut = "but the row is read as a household. If it is none, delete such rows.";
        if (_labelled.Values.FirstOrDefault() is { } cell)
        {
            context.Warn($"{cell} looks like the label of a total or a mean, {WayOut}");
        }
        else if (_periods.Values.FirstOrDefault(period => period.ClosingSum is not null) is { } closed)
        {
            context.Warn($"{closed.ClosingSum}: the amounts are the total of the period's other rows, {WayOut}");
        }
    }

    private sealed class Period(int goods)
    {
        private const double Rounding = 0.005;

        private readonly double[] _sums = new double[goods];

        public int Rows { get; private set; }

        /// <summary>Where the last row is, if it is the sum of those before it.</summary>
        public string? ClosingSum { get; set; }

        public void Add(double[] amounts)
        {
            Rows++;
            for (int good = 0; good < goods; good++)
            {
                _sums[good] += amounts[good];
            }
        }

        public bool AddsUpTo(double[] amounts, int times)
        {
            for (int good = 0; good < goods; good++)
            {
                if (Math.Abs((amounts[good] * times) - _sums[good]) > Rounding * _sums[good])
                {
                    return false;
                }
            }

            return true;
        }
    }
}
