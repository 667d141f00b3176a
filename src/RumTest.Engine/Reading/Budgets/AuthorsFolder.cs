using System.Globalization;

namespace RumTest.Reading;

/// <summary>
/// Reads the input folder of Smeulders, Cherchye and De Rock. Per period, {L}goods-p{YY}.csv is a line of prices over
/// median expenditure, and {L}goods-q{YY}.csv a count and then rows of shares, expenditure and instrument. Files with
/// the prefix DKSQ have deflated prices, and rows of quantities.
/// </summary>
internal sealed class AuthorsFolder(string folder, string prefix = "", bool skipIncomplete = false)
{
    private static readonly TableShape Headerless = TableShape.Of([], []);

    private readonly Dictionary<string, string> _files = ReadFailure
        .Guard(folder, () => FolderFiles.Matching(folder, "*goods-?*.csv"))
        .Where(path => Path.GetFileName(path).StartsWith(prefix, StringComparison.OrdinalIgnoreCase))
        .DistinctBy(path => path.ToUpperInvariant())
        .ToDictionary(
            path => Path.GetFileNameWithoutExtension(path)[prefix.Length..],
            StringComparer.OrdinalIgnoreCase
        );

    private bool HasQuantities => prefix.Equals("DKSQ", StringComparison.OrdinalIgnoreCase);

    private char RowDelimiter => HasQuantities ? '\t' : ',';

    /// <summary>The numbers of goods for which the folder has files.</summary>
    public int[] GoodCounts() => [.. _files.Keys.Select(GoodCountOf).Where(goods => goods >= 2).Distinct().Order()];

    public BudgetData Read(int goods, RunContext context)
    {
        string stem = $"{goods}goods-";
        string[] periods =
        [
            .. _files
                .Keys.Where(name => name.StartsWith(stem, StringComparison.Ordinal))
                .Select(name => name[stem.Length..])
                .Where(rest => rest is ['p' or 'q', _, ..])
                .Select(rest => rest[1..])
                .Distinct()
                .Order(NaturalOrder.Instance),
        ];
        if (periods.Length == 0)
        {
            int[] present = GoodCounts();
            string advice =
                present.Length > 0
                    ? $"It has files for -Goods {string.Join(',', present)}."
                    : "To read tables of your own from a folder, give a wildcard such as *.csv.";
            throw new RumTestException(
                Fault.NotFound,
                "FileNotFound",
                $"'{folder}' has no files named {prefix}{stem}p<YY>.csv and {prefix}{stem}q<YY>.csv. {advice}",
                folder
            );
        }

        PeriodName[] years = Array.ConvertAll(periods, period => new PeriodName(period, period));
        (periods, bool certain) = new PeriodOrder(years, periods, culture: null).Find();
        if (!certain)
        {
            context.Warn($"In '{folder}', {PeriodOrder.Doubt(periods)}");
        }

        string[] names = [.. Enumerable.Range(1, goods).Select(good => good.ToString(CultureInfo.InvariantCulture))];
        var incomplete = new IncompleteRows(skipIncomplete);
        PeriodRows[] rows = Array.ConvertAll(periods, period => ReadHouseholds(period, names, incomplete, context));
        incomplete.Conclude("period", label => label, context);
        string contents = HasQuantities ? "quantities" : "shares, expenditure and instrument";
        return new BudgetData(
            names,
            [.. periods.Zip(rows, (period, households) => ToSample(period, names, households, context))],
            [],
            new DataOrigin(folder) { Form = $"the authors' folder, with {contents}" }
        );
    }

    /// <summary>The number that a file's name starts with, or 0.</summary>
    private static int GoodCountOf(string name)
    {
        string digits = name.Split("goods-")[0];
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int goods) ? goods : 0;
    }

    private static RowSource Open(string path, char delimiter, RunContext context) =>
        TableFile.OpenRows(path, Headerless, new TableOptions { Delimiter = delimiter }, context);

    private static Table Headed(RowSource rows, string[] header, RunContext context) =>
        new(rows, header, new TableOptions { Culture = CultureInfo.InvariantCulture }, context);

    /// <summary>The number of households, if the first line holds that alone.</summary>
    private static int? Announced(RowSource rows, RunContext context)
    {
        if (!rows.ReadFilled(context.Cancellation) || rows.FilledFrom(1))
        {
            return null;
        }

        bool isCount = int.TryParse(rows[0].Text, NumberStyles.None, CultureInfo.InvariantCulture, out int count);
        return isCount ? count : null;
    }

    private string PathOf(int goods, char kind, string period) =>
        _files.GetValueOrDefault($"{goods}goods-{kind}{period}")
        ?? Path.Combine(folder, $"{prefix}{goods}goods-{kind}{period}.csv");

    private PeriodSample ToSample(string period, string[] goods, PeriodRows rows, RunContext context)
    {
        if (rows.Amounts.Count == 0)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "EmptyPeriod",
                $"'{rows.Source}' has no households. Remove both files of period {period}, or restore them.",
                rows.Source
            );
        }

        double[] prices = ReadPrices(period, goods, context);
        PeriodSample sample = rows.ToSample(period, prices, HasQuantities ? AmountKind.Quantity : AmountKind.Share, []);

        // Undo the files' division, so that prices and expenditure are in the same units, as in any table.
        double median = HasQuantities ? 1 : sample.ExpenditureQuantile(0.5);
        return sample with { Prices = Array.ConvertAll(prices, price => price * median) };
    }

    private double[] ReadPrices(string period, string[] goods, RunContext context)
    {
        var incomplete = new IncompleteRows(skip: null);
        var prices = new double[goods.Length];
        using Table table = Headed(
            Open(PathOf(goods.Length, 'p', period), '\t', context),
            Array.ConvertAll(goods, good => "price_" + good),
            context
        );
        if (!table.Next())
        {
            throw table.Error("EmptyTable", $"'{table.Name}' is empty. It needs one line of {goods.Length} prices.");
        }

        Column[] columns = [.. table.Header.Select((name, i) => new Column(i, name, name))];
        PeriodPrices.Read(table, columns, new BudgetImportOptions(), incomplete, prices);
        incomplete.EndRow(period);
        incomplete.Conclude("period", label => label, context);
        if (table.Next())
        {
            throw table.Error("RaggedRow", $"{table.Where()}: a period has one line of prices. Remove the others.");
        }

        return prices;
    }

    private PeriodRows ReadHouseholds(string period, string[] goods, IncompleteRows incomplete, RunContext context)
    {
        string path = PathOf(goods.Length, 'q', period);
        RowSource source = Open(path, RowDelimiter, context);
        using Table table = Headed(
            source,
            HasQuantities
                ? [.. goods.Select(good => "quantity_" + good)]
                : [.. goods.Select(good => "share_" + good), "expenditure", "instrument"],
            context
        );
        int announced = Announced(source, context)
            ?? throw table.Error(
                "CountMismatch",
                $"'{path}', line 1: the file must start with the number of households."
            );
        var columns = new BudgetColumns(table, new BudgetImportOptions());
        var household = new HouseholdRowReader(table, columns, logExpenditure: false, incomplete);
        var rows = new PeriodRows { Source = path };
        int found = 0;
        while (table.Next())
        {
            found++;
            household.Read();
            if (incomplete.EndRow(period))
            {
                household.AddTo(rows, []);
            }
        }

        if (found != announced)
        {
            // The files for other numbers of goods hold the same households, so they tell a wrong count from a file
            // that was cut short.
            string problem = $"'{path}', line 1: {announced} households are announced, but {found} follow.";
            IEnumerable<string> otherFiles = GoodCounts()
                .Where(other => other != goods.Length)
                .Select(other => PathOf(other, 'q', period));
            if (!otherFiles.Any(file => AnnouncedIn(file, context) == found))
            {
                throw table.Error("CountMismatch", $"{problem} Get the file again, or correct the count.");
            }

            context.Warn($"{problem} The period's other files have {found} too, so these are used.");
        }

        return rows;
    }

    private int? AnnouncedIn(string path, RunContext context)
    {
        using RowSource? rows = File.Exists(path) ? Open(path, RowDelimiter, context) : null;
        return rows is null ? null : Announced(rows, context);
    }
}
