namespace RumTest.Tests.Data;

public sealed class BudgetMisreadTests : IDisposable
{
    private const string Header = "period,spending_a,spending_b,price_a,price_b";
    private const string Rows = "1,10,20,1,2,50\n1,31,12,1,2,70\n1,7,44,1,2,65\n1,25,26,1,2,90\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("wgt", "-WeightColumn")]
    [InlineData("HH_Weight", "-WeightColumn")]
    [InlineData("FINLWT21", "-WeightColumn")]
    [InlineData("freq", "-WeightColumn")]
    [InlineData("totexp", "-ExpenditureColumn")]
    [InlineData("Total expenditure", "-ExpenditureColumn")]
    public void An_unused_column_that_matters_is_named_until_switched_off(string name, string parameter)
    {
        Read($"{Header},{name}\n{Rows}");
        Read($"{Header},{name}\n{Rows}", new() { WeightColumn = "", ExpenditureColumn = "" });
        Assert.Matches($"'{name}'.*{parameter}", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("hhid\n" + Rows)]
    [InlineData("income\n" + Rows)]
    [InlineData("birth_weight\n" + Rows)]
    [InlineData("price_index\n" + Rows)]
    [InlineData("total\n1,10,20,1,2,30\n1,5,6,1,2,11\n")]
    [InlineData("wt\n1,10,20,1,2,1\n1,5,6,1,2,1\n")]
    [InlineData("health\n1,10,20,1,2,good\n1,5,6,1,2,average\n")]
    [InlineData("spending_c,price_c\n1,2,3,1,2,5,1\n1,4,6,1,2,10,1\n1,6,9,1,2,15,1\n")]
    public void Look_alikes_are_silent(string rest)
    {
        Read($"{Header},{rest}");
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("spend_rent,price_rent\n1,1,2,1,2,4,1\n", null, "'spend_rent'")]
    [InlineData("rent_spending\n1,1,2,1,2,4\n", "period,price_a,price_b,price_rent\n1,1,2,3\n", "'rent_spending'")]
    [InlineData("id\n" + Rows, "period,a,b\n1,1,2\nMean,,\n", "'Mean'")]
    [InlineData("id\n" + Rows + "1,18,25,1,2,Average\n", null, "line 6, column 'id'")]
    [InlineData("id\n" + Rows + "1,73,102,1,2,\n", null, "line 6: the amounts are the total")]
    [InlineData("id\n" + Rows + "1 Total,73,102,1,2,\n", null, "'1 Total'")]
    [InlineData("cluster\n" + Rows + "1,73,102,1,2,All\n", null, "'All'")]
    [InlineData(
        "spending_z,price_z\n1,1.4,20.3,1,2,22,1\n1,30.2,12.1,1,2,42,1\n1,9,9.4,1,2,18,1\n",
        null,
        "'spending_z'"
    )]
    [InlineData("spending_all,price_all\n1,1,2,1,2,9,1\n", null, "'spending_all'")]
    public void Missed_goods_and_totals_are_named(string rest, string? prices, string expected)
    {
        Read($"{Header},{rest}", prices: prices);
        Assert.Contains(_warnings, warning => warning.Contains(expected, StringComparison.Ordinal));
    }

    [Fact]
    public void A_subtotal_of_quantities_is_found_by_its_cost()
    {
        Read(
            "period,quantity_a,quantity_b,quantity_c,quantity_d\n1,2,1,9,1\n1,2,3,1,2\n1,10,1,4,3\n",
            prices: "period,a,b,c,d\n1,1,2,7,4\n"
        );
        Assert.Contains("'quantity_d' is the sum of 'quantity_a', 'quantity_b',", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(
        "period,share_a,share_b,share_z,price_a,price_b,price_z,expenditure\n1,40,60,100,1,1,1,9\n",
        "SharesDoNotSum",
        "'share_z' is a total"
    )]
    [InlineData(Header + ",spending_sum\n1,1,2,1,2,3\n", "ColumnNotFound", "without 'spending_sum'")]
    public void A_refused_total_is_named(string text, string id, string expected) =>
        Assert.Contains(expected, Stages.Fails(id, () => Read(text)).Message);

    [Theory]
    [InlineData("x1,x2,x3", "p2,p1,p3", 2, "'x1' with 'p1'")]
    [InlineData("X,Y,Z", "py,px,pz", 2, "'X' with 'px'")]
    [InlineData("x_food,x_fuel,x_rent", "cpi_fuel,cpi_food,cpi_housing", 1, "'x_food' with 'cpi_fuel'")]
    [InlineData("AlcExp,FoodExp,RentExp", "p_bread,p_alcohol,p_housing", 1, "'AlcExp' with 'p_bread'")]
    [InlineData("x_food,x_fuel,x_rent", "cpi_food,cpi_fuel,cpi_housing", 1, null)]
    [InlineData("food,fuel,rent", "p3,p1,p2", 1, null)]
    public void Order_and_names_do_not_disagree_in_silence(string goods, string prices, double firstPrice, string? pair)
    {
        BudgetData data = Read(
            $"period,{goods},{prices}\n1,5,6,7,1,2,3\n",
            new() { SpendingColumn = goods.Split(','), PriceColumn = prices.Split(',') }
        );
        Assert.Equal(firstPrice, data.Samples[0].Prices[0]);
        Assert.Equal(pair is null ? 0 : 1, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Contains(pair!, warning));
    }

    private BudgetData Read(string households, BudgetImportOptions? options = null, string? prices = null) =>
        BudgetFiles.Read(
            [TableOpeners.Of(_scratch.Write("households.csv", households))],
            prices is null ? null : BudgetFiles.PriceOpener(_scratch.Write("prices.csv", prices), null),
            options ?? new(),
            new(),
            new RunContext { Warn = _warnings.Add }
        );
}
