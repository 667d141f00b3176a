namespace RumTest.Reading;

/// <summary>Reads data sets from tables of households and, if given, a table of prices.</summary>
internal sealed class BudgetFiles
{
    private readonly IReadOnlyList<TableOpener> _households;
    private readonly TableOpener? _prices;
    private readonly BudgetImportOptions _options;
    private readonly RunContext _context;

    /// <summary>The tables of households as the files have them.</summary>
    private readonly List<Table> _written = [];

    private TableOptions _form;
    private PriceTable? _priceTable;

    private BudgetFiles(
        IReadOnlyList<TableOpener> households,
        TableOpener? prices,
        BudgetImportOptions options,
        TableOptions form,
        RunContext context
    )
    {
        _households = households;
        _prices = prices;
        _options = options;
        _form = form with { HasNeighbours = households.Count > 1 || prices is not null };
        _context = context;
    }

    /// <summary>
    /// The price table's form is found by itself, as it often comes from another source. Only the culture holds for
    /// both, and yields to what its numbers prove.
    /// </summary>
    public static TableOpener PriceOpener(string path, string? worksheet) =>
        (shape, options, context) =>
            TableFile.Open(
                path,
                shape,
                options with
                {
                    Delimiter = null,
                    Worksheet = worksheet,
                    WorksheetParameter = "PriceWorksheet",
                },
                context
            );

    /// <summary>The one data set of options without groups.</summary>
    public static BudgetData Read(
        IReadOnlyList<TableOpener> households,
        TableOpener? prices,
        BudgetImportOptions options,
        TableOptions form,
        RunContext context
    ) => ReadGroups(households, prices, options, form, context).Single();

    /// <summary>One data set per group.</summary>
    public static BudgetData[] ReadGroups(
        IReadOnlyList<TableOpener> households,
        TableOpener? prices,
        BudgetImportOptions options,
        TableOptions form,
        RunContext context
    )
    {
        BudgetConflicts.Check(options);
        var files = new BudgetFiles(households, prices, options, form, context);
        try
        {
            return files.Read();
        }
        catch (RumTestException fault)
            when (fault.ErrorId is "ColumnNotFound" or "PriceVaries" && files._written is [_])
        {
            string[] header = files._written[0].Header;
            string? parameters = prices is null ? GoodsGuess.For(header, options) : null;
            throw LayoutHint.AddTo(fault, header, parameters, options.ClusterColumn);
        }
        finally
        {
            files._priceTable?.Dispose();
        }
    }

    private BudgetData[] Read()
    {
        IEnumerable<Table> tables = OpenEach();
        BudgetImportOptions options = _options;
        Diaries? diaries = options.GoodColumn is null ? null : new(options, _prices is not null, _context);
        if (diaries is not null)
        {
            foreach (Table diary in tables)
            {
                diaries.Read(diary, oneOfSeveral: _households.Count > 1);
            }

            tables = diaries.AsHouseholds(_form);
            options = diaries.HouseholdOptions;
        }

        var reader = new BudgetTableReader(options, _form.Culture, _context);
        foreach (Table table in tables)
        {
            _priceTable = OpenPairedPrices(table, options);
            bool pricesByPeriod = _prices is not null && _priceTable is null;
            reader.ReadHouseholds(table, _priceTable, pricesByPeriod, oneOfSeveral: _households.Count > 1);
        }

        if (_prices is not null && _priceTable is null)
        {
            TableOptions form = diaries is null ? _form : _form with { Header = null };
            _priceTable = PriceTables.Open(_prices, options, reader.Columns, form, _context);
            reader.ReadPrices(_priceTable);
        }

        if (_form.HasNeighbours)
        {
            WarnOfDecimalMarks();
        }

        diaries?.NameRoles(reader.Roles);
        string first = _written[0].Name;
        string source = _written.Count == 1 ? first : $"{first} and {Wording.Count(_written.Count - 1, "more file")}";
        double? rounding = SourcePrecision.CostRounding(_written, _priceTable?.ByPeriod, reader.Roles, _options);
        bool hasPowers = _options.LogPrice || _options.LogExpenditure;
        return Array.ConvertAll(
            reader.Build(source),
            data => data.With(data.Origin with { CostRounding = rounding, HasPowers = hasPowers })
        );
    }

    /// <summary>Each table is open until the next is asked for.</summary>
    private IEnumerable<Table> OpenEach()
    {
        foreach (TableOpener open in _households)
        {
            using Table table = open(_options.HouseholdShape(), _form, _context);
            _context.Progress($"Reading {Path.GetFileName(table.Name)}", 0, 0);
            _written.Add(table);
            yield return table;
            _form = _form with { NeighbourMark = table.DecimalMark ?? _form.NeighbourMark };
        }
    }

    /// <summary>The table of prices, if neither it nor the one table of households has periods.</summary>
    private PriceTable? OpenPairedPrices(Table households, BudgetImportOptions options)
    {
        if (_prices is null || PeriodColumns.Find(households, options).Length > 0)
        {
            return null;
        }

        if (_households.Count == 1 && options.GoodColumn is null && options.PricePeriodColumns is null)
        {
            PriceTable table = PriceTables.Open(
                _prices,
                options,
                new BudgetColumns(households, options),
                _form,
                _context
            );
            if (!table.HasPeriods)
            {
                return table;
            }

            table.Dispose();
        }

        BudgetConflicts.Refuse(options.PeriodFromPrices, "PeriodFromPrices", "PricePath", "those prices are by period");
        return null;
    }

    private void WarnOfDecimalMarks()
    {
        Table? prices = _priceTable?.Written;
        List<Table> all = prices is null ? _written : [.. _written, prices];
        foreach (Table table in all)
        {
            MarkEvidence[] others = [.. all.Where(other => other != table).Select(other => other.MarkEvidence)];
            if (table.MarkEvidence.Doubt(others, isPrices: table == prices) is { } doubt)
            {
                _context.Warn(doubt);
            }
        }
    }
}
