using System.Globalization;
using RumTest.Data.Tables;

namespace RumTest.Data.Import;

/// <summary>
/// Reads the input folder of Smeulders, Cherchye and De Rock. Per period, {L}goods-p{YY}.csv is a line of prices over
/// median expenditure, and {L}goods-q{YY}.csv a count and then rows of shares, expenditure and instrument.
/// </summary>
internal static class AuthorsFolder
{
    /// <summary>The numbers of goods for which the folder has files.</summary>
    public static int[] GoodCounts(string folder) =>
    [
        .. Directory.EnumerateFiles(folder, "*goods-?*.csv")
            .Select(path => Path.GetFileName(path).Split("goods-")[0])
            .Select(start => int.TryParse(start, NumberStyles.None, CultureInfo.InvariantCulture, out int goods) ? goods : 0)
            .Where(goods => goods >= 2).Distinct().Order(),
    ];

    public static BudgetData Read(string folder, int goods, RunContext context)
    {
        string stem = $"{goods}goods-";
        string[] periods =
        [
            .. Directory.EnumerateFiles(folder, stem + "?*.csv").Select(path => Path.GetFileNameWithoutExtension(path)[stem.Length..])
                .Where(rest => rest is ['p' or 'q', _, ..]).Select(rest => rest[1..]).Distinct().Order(NaturalOrder.Instance),
        ];
        if (periods.Length == 0)
        {
            int[] present = GoodCounts(folder);
            throw new RumTestException(Fault.NotFound, "FileNotFound", $"'{folder}' has no files named {stem}p<YY>.csv and {stem}q<YY>.csv. " + (present.Length > 0
                ? $"It has files for -Goods {string.Join(',', present)}."
                : "To read tables of your own from a folder, give a wildcard such as *.csv."), folder);
        }

        string[] names = [.. Enumerable.Range(1, goods).Select(good => good.ToString(CultureInfo.InvariantCulture))];
        PeriodSample[] samples = Array.ConvertAll(periods, period =>
            ReadPeriod(period, Path.Combine(folder, $"{stem}p{period}.csv"), Path.Combine(folder, $"{stem}q{period}.csv"), names, context));
        return new BudgetData(names, samples, [], folder);
    }

    private static PeriodSample ReadPeriod(string period, string pricePath, string householdPath, string[] goods, RunContext context)
    {
        var incomplete = new IncompleteRows(skip: false);
        var prices = new double[goods.Length];
        using (var table = new Table(new HeadedRows(TableFile.Open(pricePath, "\t"), Array.ConvertAll(goods, good => "price_" + good)), context))
        {
            if (!table.Next())
            {
                throw table.Error("EmptyTable", $"'{pricePath}' is empty. It needs one line of {goods.Length} prices.");
            }

            PeriodPrices.Read(table, table.Many("PriceColumn", null, "price_*"), incomplete, prices);
            incomplete.EndRow(period);
            if (table.Next())
            {
                throw table.Error("RaggedRow", $"{table.Where()}: a period has one line of prices. Remove the others.");
            }
        }

        var rows = new PeriodRows();
        int announced = ReadHouseholds(period, householdPath, [.. goods.Select(good => "share_" + good), "expenditure", "instrument"], rows, incomplete, context);
        incomplete.Conclude("period", label => label, context);
        if (rows.Expenditure.Count == 0 || rows.Expenditure.Count != announced)
        {
            throw rows.Expenditure.Count == 0
                ? new RumTestException(Fault.InvalidData, "EmptyPeriod", $"'{householdPath}' has no households. Remove both files of period {period}, or restore them.", householdPath)
                : new RumTestException(Fault.InvalidData, "CountMismatch", $"'{householdPath}', line 1: {announced} households are announced, but {rows.Expenditure.Count} follow. Get the file again, or correct the count.", householdPath);
        }

        // Undo the files' division, so that prices and expenditure are in the same units, as in any table.
        PeriodSample sample = rows.ToSample(period, prices, AmountKind.Share, []);
        double median = sample.ExpenditureQuantile(0.5);
        return sample with { Prices = Array.ConvertAll(prices, price => price * median) };
    }

    /// <summary>Returns the count on the first line.</summary>
    private static int ReadHouseholds(string period, string path, string[] header, PeriodRows rows, IncompleteRows incomplete, RunContext context)
    {
        using RowSource source = TableFile.Open(path);
        List<Cell> first = [];
        if (!source.Read(first) || !int.TryParse(first[0].Text, NumberStyles.None, CultureInfo.InvariantCulture, out int announced))
        {
            throw new RumTestException(Fault.InvalidData, "CountMismatch", $"'{path}', line 1: the file must start with the number of households.", path);
        }

        using var table = new Table(new HeadedRows(source, header), context);
        var household = new HouseholdRowReader(table, new BudgetColumns(table, new BudgetImportOptions()), incomplete);
        while (table.Next())
        {
            household.Read();
            if (incomplete.EndRow(period))
            {
                household.AddTo(rows, []);
            }
        }

        return announced;
    }

    /// <summary>Puts a header on rows that have none.</summary>
    private sealed class HeadedRows(RowSource rows, string[] header) : RowSource(rows.Name)
    {
        private bool _started;

        public override bool Read(List<Cell> cells)
        {
            if (!_started)
            {
                cells.AddRange(header.Select(Cell.Of));
                return _started = true;
            }

            bool read = rows.Read(cells);
            Line = rows.Line;
            return read;
        }

        public override void Dispose()
        {
            rows.Dispose();
            base.Dispose();
        }
    }
}
