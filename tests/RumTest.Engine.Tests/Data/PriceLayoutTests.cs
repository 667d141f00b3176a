namespace RumTest.Tests.Data;

public sealed class PriceLayoutTests : IDisposable
{
    private const string Households = "year,spending_food,spending_fuel\n1998,3,1\n1999,2,2\n2000,1,3\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("year,food,fuel\n1998,1.5,4\n1999,2.5,5\n2000,3.5,6")]
    [InlineData("good,1998,1999,2000\nfood,1.5,2.5,3.5\nfuel,4,5,6")]
    [InlineData(",2000,1999,1998\nFuel,6,5,4\nFOOD,3.5,2.5,1.5")]
    [InlineData("year,1998,1999,2000\nprice_food,1.5,2.5,3.5\nprice_fuel,4,5,6")]
    [InlineData(
        "Consumer prices\n\nCode;Gruppe;Unit;1998;1999;2000\n00;All items;index;:;2;3\n01;food;index;1,5;2,5;3,5\n04;fuel;index;4;5;6"
    )]
    [InlineData("\"X1998\" \"X1999\" \"X2000\"\n\"food\" 1.5 2.5 3.5\n\"fuel\" 4 5 6")]
    [InlineData("name,p1998,p1999,p2000\nfood,1.5,2.5,3.5\nfuel,4,5,6")]
    [InlineData("year,good,price\n1998,food,1.5\n1998,fuel,4\n1999,food,2.5\n1999,fuel,5\n2000,food,3.5\n2000,fuel,6")]
    [InlineData(
        "Ware,Jahr,price\nfuel,2000,6\nfuel,1999,5\nfuel,1998,4\nrent,1998,NA\nfood,1998,1.5\nfood,1999,2.5\nfood,2000,3.5"
    )]
    [InlineData("year,what,level\n1998,food,1.5\n1998,fuel,4\n1999,food,2.5\n1999,fuel,5\n2000,food,3.5\n2000,fuel,6")]
    [InlineData(
        "geo,coicop,TIME_PERIOD,OBS_VALUE\nUK,food,1998,1.5\nUK,fuel,1998,4\nUK,food,1999,2.5\nUK,fuel,1999,5\nUK,food,2000,3.5\nUK,fuel,2000,6"
    )]
    public void Every_layout_gives_the_same_prices_in_silence(string prices) => AssertPrices(Read(prices));

    [Fact]
    public void The_price_column_may_name_the_rows_or_the_one_column_of_prices()
    {
        const string Across = "item,1998,1999,2000\nHeating,4,5,6\nBread and butter,1.5,2.5,3.5";
        string[] spending = ["spending_food", "spending_fuel"];
        AssertPrices(Read(Across, new() { SpendingColumn = spending, PriceColumn = ["Bread and butter", "Heating"] }));
        AssertPrices(
            Read("item,1998,1999,2000\ncpi_fuel,4,5,6\ncpi_food,1.5,2.5,3.5", new() { PriceColumn = ["cpi_*"] })
        );

        const string Long =
            "t,good,low,high\n1998,food,1,1.5\n1998,fuel,1,4\n1999,food,1,2.5\n1999,fuel,1,5\n2000,food,1,3.5\n2000,fuel,1,6";
        AssertPrices(Read(Long, new() { PriceColumn = ["high"], PricePeriodColumns = ["t"] }));
    }

    [Theory]
    [InlineData("good,1998,1999,2000\nfood,1.5,2.5,3.5\nfuel,4,,6", "MissingValue", "line 3, column '1999'")]
    [InlineData("good,1998,1999,2000\nfood,1.5,2.5,3.5\nfuel,4,5,0", "ImpossibleValue", "line 3, column '2000'")]
    [InlineData(
        "good,1998,1999,2000\nbread,1.5,2.5,3.5\ncoal,4,5,6",
        "PriceNotFound",
        "names the goods 'bread', 'coal'"
    )]
    [InlineData("good,1998,1999,2000\nfood,1,2,3\nfuel,4,5,6\nfood,2,2,3", "PriceVaries", "line 4, column '1998'")]
    [InlineData("year,good,price\n1998,food,1\n1998,fuel,4\n1999,food,2", "PriceNotFound", "'fuel' in period 1999")]
    [InlineData("year,good,price\n1998,food,1\n1998,fuel,4\n1998,food,2", "PriceVaries", "line 4, column 'price'")]
    [InlineData("year,good,low,high\n1998,food,1,2\n1998,fuel,4,5\n1999,food,2,3", "ColumnNotFound", "-PriceColumn")]
    public void A_fault_names_its_own_cell(string prices, string id, string said) =>
        Assert.Contains(said, Stages.Fails(id, () => Read(prices)).Message);

    private BudgetData Read(string prices, BudgetImportOptions? options = null) =>
        Reference.Table(
            _scratch.Write("households.csv", Households),
            null,
            options,
            _scratch.Write("prices.csv", prices),
            _warnings
        );

    private void AssertPrices(BudgetData data)
    {
        Assert.Equal(["1998", "1999", "2000"], data.Periods);
        Assert.Equal([1.5, 4, 2.5, 5, 3.5, 6], data.Samples.SelectMany(sample => sample.Prices));
        Assert.Empty(_warnings);
    }
}
