namespace RumTest.Tests.Data;

public sealed class BudgetTableTests : IDisposable
{
    private const string Header = "period,share_a,share_b,price_a,price_b,expenditure\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("Year,SHARE_a,share_b,price_b,price_a,expenditure\n10,0.25,0.75,3,1,8\n9,0.5,0.5,1,2,4\n", null)]
    [InlineData("period,quantity_a,quantity_b,price_a,price_b\n9,1,2,2,1\n10,2,2,1,3\n", null)]
    [InlineData("period,spending_a,spending_b,price_a,price_b\n9,2,2,2,1\n10,2,6,1,3\n", null)]
    [InlineData("period,quantity_a,quantity_b\n9,1,2\n10,2,2\n", "year,price_b,price_a\n10.0,3,1\n9,1,2\n")]
    [InlineData("period,quantity_a,quantity_b\n9,1,2\n10,2,2\n", "period,b,a\n10,3,1\n9,1,2\n")]
    [InlineData("period,quantity_a,quantity_b\n9,1,2\n10,2,2\n", "Wave,b,a\n10,3,1\n9,1,2\n")]
    public void Shares_quantities_and_spending_read_alike(string households, string? prices)
    {
        BudgetData data = Read(households, prices);
        Assert.Equal(["9", "10"], data.Periods);
        Assert.Equal(
            [2, 1, 0.5, 0.5, 4, 1, 3, 0.25, 0.75, 8],
            data.Samples.SelectMany(sample => (double[])[.. sample.Prices, .. sample.Shares, .. sample.Expenditure])
        );
    }

    [Theory]
    [InlineData("q*", "p?*_")]
    [InlineData("qfood,qfuel", "pfuel_,pfood_")]
    [InlineData("qfood,qfuel", "cpi2,cpi1")]
    public void Prices_are_paired_by_name_before_position(string quantities, string prices)
    {
        var options = new BudgetImportOptions
        {
            QuantityColumn = quantities.Split(','),
            PriceColumn = prices.Split(','),
        };
        Assert.Equal(
            [2, 5],
            Read("year,qfood,qfuel,pfuel_,pfood_,cpi1,cpi2\n1,1,1,5,2,5,2\n", options: options).Samples[0].Prices
        );
    }

    [Theory]
    [InlineData("1,0.5,abc,1,2,10", "NotANumber", "line 3, column 'share_b'")]
    [InlineData("1,0.5,NaN,1,2,10", "MissingValue", "line 3, column 'share_b'")]
    [InlineData("1,0.5,0.5,1,2,Infinity", "ImpossibleValue", "line 3, column 'expenditure'")]
    [InlineData("2,0.5,0.5,0,2,10", "ImpossibleValue", "line 3, column 'price_a'")]
    [InlineData("1,0.5,0.5,1,2.1,10", "PriceVaries", "line 3, column 'price_b'")]
    [InlineData("1.0,0.5,0.5,1,2.1,10", "PriceVaries", "line 3, column 'price_b'")]
    [InlineData("1,1.5,-0.5,1,2,10", "ImpossibleValue", "line 3, column 'share_b'")]
    [InlineData("1,0.5,0.4,1,2,10", "SharesDoNotSum", "line 3")]
    [InlineData(",0.5,0.5,1,2,10", "MissingValue", "line 3, column 'period'")]
    [InlineData("\n1,0.5,0.5,1,2", "RaggedRow", "line 4")]
    public void A_bad_row_is_located(string row, string id, string place) =>
        Assert.Contains(
            $"households.csv', {place}",
            Stages.Fails(id, () => Read($"{Header}1,0.5,0.5,1,2,10\n{row}\n")).Message
        );

    [Theory]
    [InlineData("", "EmptyTable")]
    [InlineData(Header, "EmptyPeriod")]
    [InlineData("wave,share_a,share_b,price_a,price_b,expenditure\n", "ColumnNotFound")]
    [InlineData("period,share_a,share_b,price_a,price_b\n", "ColumnNotFound")]
    [InlineData("period,share_a,share_b,price_a,price_c,expenditure\n", "ColumnNotFound")]
    [InlineData("period,share_a,share_b,quantity_a,quantity_b,price_a,price_b,expenditure\n", "AmbiguousColumn")]
    [InlineData("period,share_a,share_b,price_a,price_b,expenditure,Expenditure\n", "AmbiguousColumn")]
    public void A_bad_table_is_refused(string text, string id) => Stages.Fails(id, () => Read(text));

    [Fact]
    public void A_period_without_prices_is_named() =>
        Assert.Contains(
            "period 2",
            Stages
                .Fails("PriceNotFound", () =>
                    Read("period,quantity_a,quantity_b\n1,1,2\n2,2,2\n", "period,price_a,price_b\n1,3,1\n")
                )
                .Message
        );

    [Fact]
    public void An_export_reads_back_equal_and_keeps_formulas_as_text()
    {
        BudgetData drawn = new SimulatedPopulation(2, 3, 20, 0.5, 1).Draw(RunContext.Silent);
        BudgetData data = Designs.Data([
            .. drawn.Samples.Select(sample => sample with { Label = $"=cmd(\"{sample.Label}\",1)" }),
        ]);
        BudgetTableWriter.Write(data, _scratch["out.csv"], overwrite: false, RunContext.Silent);
        Assert.StartsWith("\"'=cmd", File.ReadLines(_scratch["out.csv"]).ElementAt(1));
        Assert.Equivalent(data.Samples, Reference.Table(_scratch["out.csv"]).Samples, strict: true);
    }

    [Fact]
    public void A_failed_write_leaves_the_old_file_and_nothing_else()
    {
        string path = _scratch.Write("kept.txt", "old");
        Assert.Throws<RumTestException>(() =>
            AtomicFile.WriteText(path, overwrite: true, text => throw new IOException("Disk full."))
        );
        Assert.Equal(["old"], Directory.GetFiles(_scratch.Folder).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("3\n0.5,0.5,10,20\n", "CountMismatch")]
    [InlineData("0\n", "EmptyPeriod")]
    [InlineData("1\n0.5,x,10,20\n", "NotANumber")]
    public void A_damaged_file_of_the_authors_folder_is_refused(string households, string id)
    {
        _scratch.Write("2goods-p75.csv", "0.1\t0.2\t");
        _scratch.Write("2goods-q75.csv", households);
        Assert.Contains(
            "2goods-q75.csv",
            Stages.Fails(id, () => new AuthorsFolder(_scratch.Folder).Read(2, RunContext.Silent)).Message
        );
    }

    private BudgetData Read(string households, string? prices = null, BudgetImportOptions? options = null) =>
        Reference.Table(
            _scratch.Write("households.csv", households),
            null,
            options,
            prices is null ? null : _scratch.Write("prices.csv", prices)
        );
}
