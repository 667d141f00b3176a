namespace RumTest.Tests.Data;

public sealed class BudgetLayoutTests : IDisposable
{
    private const string Goods = "quantity_a,quantity_b,price_a,price_b";

    private static readonly BudgetImportOptions Diary = new() { HouseholdColumn = ["hh"], GoodColumn = "good" };

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("year,qtr", "1976,1;1975,4;1975.0,IV", "1975Q4|1976Q1")]
    [InlineData("month,year", "10,1999;Feb,1999;1,2000", "1999-02|1999-10|2000-01")]
    [InlineData("yr,month,day", "99,12,31;0,1,2", "1999-12-31|2000-01-02")]
    [InlineData(
        "region,year,quarter",
        "South,2001,1;North,2001,2;North,2001,1",
        "2001Q1 North|2001Q1 South|2001Q2 North"
    )]
    [InlineData("wave,year", "10,2001;2,2001;11,2000", "2000 11|2001 2|2001 10")]
    public void SeveralColumnsGiveLabelsInTheOrderOfTime(string columns, string periods, string expected)
    {
        string rows = string.Concat(periods.Split(';').Select(period => $"{period},1,2,3,4;"));
        BudgetData data = Read($"{columns},{Goods};{rows}", new() { PeriodColumns = columns.Split(',') }).Single();
        Assert.Equal(expected.Split('|'), data.Periods);
        Assert.Empty(_warnings);
    }

    [Fact]
    public void AFifthQuarterIsRefused() =>
        Fails(
            "ImpossibleValue",
            "line 2, column 'qtr'",
            $"year,qtr,{Goods};1999,5,1,1,1,1",
            new() { PeriodColumns = ["year", "qtr"] }
        );

    [Theory]
    [InlineData("1,1,4,4;1,1,2,1;1,1,1,2")]
    [InlineData("1,1,1,2;1,1,4,4;1,1,2,1")]
    public void PeriodsFromPricesDoNotDependOnTheOrderOfRows(string rows)
    {
        BudgetData data = Read($"{Goods};{rows}", new() { PeriodFromPrices = true }).Single();
        Assert.Equal(["1", "2", "3"], data.Periods);
        Assert.Equal([1.0, 2, 2, 1, 4, 4], data.Samples.SelectMany(sample => sample.Prices));
    }

    [Theory]
    [InlineData(PriceSummary.Mean, 3.25, "at most by 69.23%")]
    [InlineData(PriceSummary.Median, 3.5, "at most by 71.43%")]
    public void ASummaryIsWeightedAndKeepsWhatWasSpent(PriceSummary summary, double price, string report)
    {
        string text = $"period,weight,{Goods};1,1,2,1,1,2;1,1,1,1,2,2;1,2,1,1,5,2;1,9,0,3,,2;1,1,0,1,Inf,2";
        BudgetData data = Read(text, new() { PriceSummary = summary }).Single();
        Assert.Equal([price, 2], data.Samples[0].Prices);
        Assert.Equal([4.0, 4, 7, 6, 2], data.Samples[0].Expenditure);
        Assert.True(data.HasCommonBudgets);
        Assert.Contains(report, Assert.Single(_warnings));
    }

    [Fact]
    public void AGoodThatWasBoughtNeedsItsPrice() =>
        Fails(
            "MissingValue",
            "line 3, column 'price_a'",
            $"period,{Goods};1,1,1,1,1;1,1,1,,1",
            new() { PriceSummary = PriceSummary.Mean }
        );

    [Fact]
    public void ANumeraireMayBeAnotherColumnButHasNoPrice()
    {
        string text = "period,food,rest,p;1,2,6,2";
        BudgetData data = Read(
                text,
                new()
                {
                    QuantityColumn = ["food"],
                    PriceColumn = ["p"],
                    Numeraire = "rest",
                }
            )
            .Single();
        Assert.Equal([2.0, 1], data.Samples[0].Prices);
        Assert.Equal([0.4, 0.6], data.Samples[0].Shares);
        Fails("ConflictingParameters", "'price_b'", $"period,{Goods};1,1,1,1,1", new() { Numeraire = "b" });
    }

    [Theory]
    [InlineData("period,a,b;1,1,2;2,2,1", "period,a,b;1,1,2;2,2,1")]
    [InlineData("sex,period,a,b;f,1,5,5;f,2,6,6;m,1,1,2;m,2,2,1", "period,a,b;1,1,2;2,2,1")]
    [InlineData("sex,good,1,2;f,a,5,6;f,b,5,6;m,a,1,2;m,b,2,1", "period,a,b;1,1,2;2,2,1")]
    public void AGroupIsItsRowsReadAlone(string prices, string ownPrices)
    {
        const string Header = "sex,cluster,period,quantity_a,quantity_b";
        BudgetData[] groups = Read(
            $"{Header};m,7,1,1,2;f,1,1,3,3;m,8,2,4,1;f,7,2,1,5",
            new() { GroupBy = ["sex"] },
            prices
        );
        BudgetData alone = Read($"{Header};m,7,1,1,2;m,8,2,4,1", new(), ownPrices).Single();
        Assert.Equal(["f", "m"], groups.Select(group => group.Group));
        Assert.Equal(alone.Hash, groups[1].Hash);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("a,b;1,2", "RowCountsDiffer", "households.csv', line 3")]
    [InlineData("a,b;1,2;2,1;3,3", "RowCountsDiffer", "prices.csv', line 4")]
    [InlineData("wave,a,b;2,1,2;1,2,1", "ColumnNotFound", "-PeriodColumn wave")]
    public void TablesThatDoNotPairAreRefused(string prices, string id, string words) =>
        Assert.Contains(
            words,
            Stages.Fails(id, () => Read("wave,a,b;1,1,1;2,1,1", new() { QuantityColumn = ["a", "b"] }, prices)).Message
        );

    [Fact]
    public void PricesByPeriodMayBeNamedAsTheAmountsAre()
    {
        BudgetData data = Read("year,a,b;1,2,3;2,4,1", new() { QuantityColumn = ["a", "b"] }, "year,b,a;2,5,6;1,7,8")
            .Single();
        Assert.Equal([8.0, 7, 6, 5], data.Samples.SelectMany(sample => sample.Prices));
    }

    [Fact]
    public void TheOneGoodWithoutAPriceIsOfferedAsNumeraire() =>
        Fails(
            "ColumnNotFound",
            "-Numeraire other",
            "year,food,coal,other,pfood,pcoal;1,1,2,3,1,2",
            new() { SpendingColumn = ["food", "coal", "other"], PriceColumn = ["pfood", "pcoal"] }
        );

    [Fact]
    public void LogarithmsAreNotOfferedForDropping()
    {
        string message = Stages
            .Fails("ImpossibleValue", () => Read($"year,{Goods};1,1,1,-0.5,1;2,1,1,1,-0.5", new()))
            .Message;
        Assert.Contains("If these are logarithms, give -LogPrice", message);
        Assert.DoesNotContain("-SkipIncomplete", message);
    }

    [Fact]
    public void ADiaryDropsAHouseholdWithAllItsRows()
    {
        string text = "period,hh,good,spending,price;1,1,a,2,1;1,1,b,,2;1,2,a,3,1;1,2,b,1,2";
        Fails("MissingValue", "line 3, column 'spending'", text, Diary);
        Assert.Equal([4.0], Read(text, Diary with { SkipIncomplete = true }).Single().Samples[0].Expenditure);
        Assert.Contains("1 household", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("1,1,a,1,1,5;1,1,b,1,1,6", "HouseholdVaries", "line 3, column 'weight'")]
    [InlineData("1,1,a,1,1,5;1,1,b,1,1,5;1,2,a,1,2,5", "PriceVaries", "-PriceSummary")]
    [InlineData("1,1,a,1,1,5;1,1,b,1,1,5;2,2,a,1,2,5", "PriceNotFound", "line 4")]
    [InlineData("1,1,a,1,1,5;1,1,b,1,1,5;1,2,a,1,1,-5", "ImpossibleValue", "line 4, column 'weight'")]
    public void AFaultInADiaryNamesItsLine(string rows, string id, string words) =>
        Fails(id, words, $"period,hh,good,quantity,price,weight;{rows}", Diary);

    [Fact]
    public void RepeatedPurchasesHaveAUnitValue()
    {
        string text = "period,hh,good,quantity,price;1,1,a,3,1;1,1,b,1,1;1,1,a,1,5";
        BudgetData data = Read(text, Diary with { PriceSummary = PriceSummary.Median }).Single();
        Assert.Equal([2.0, 1], data.Samples[0].Prices);
        Assert.Equal([9.0], data.Samples[0].Expenditure);
    }

    [Fact]
    public void SwappedInterceptsDrawAWarning()
    {
        Read("period,x,y,m,n;1,5,20,10,40", new() { QuantityColumn = ["x", "y"], InterceptColumn = ["n", "m"] });
        Assert.Contains("budget line is missed", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("year,b_q,a_q,a_p,b_p;1,1,3,1,2", "-QuantityColumn a_q,b_q -PriceColumn a_p,b_p")]
    [InlineData(
        "year,spent a's,spent b,p a's,p b;1,1,3,1,2",
        "-SpendingColumn 'spent a''s','spent b' -PriceColumn 'p a''s','p b'"
    )]
    public void AnErrorGivesTheParametersThatTheNamesLeaveNoDoubtOf(string text, string parameters) =>
        Assert.EndsWith($"Try: {parameters}", Stages.Fails("ColumnNotFound", () => Read(text, new())).Message);

    [Theory]
    [InlineData("year,x_a,x_b,p_a,p_b;1,1,3,1,2")]
    [InlineData("year,q_a,q_b,q_c,p_a,p_b;1,1,3,1,2,2")]
    [InlineData("id,q1,q2,p1,p2;1,1,3,1,2")]
    [InlineData("year,hhid,item,cost,price;1,1,a,1,1;1,1,b,1,2")]
    public void AnErrorInDoubtPointsToTheLayouts(string text) =>
        Assert.EndsWith("docs/your-data.md.", Stages.Fails("ColumnNotFound", () => Read(text, new())).Message);

    [Fact]
    public void ABareTableIsAskedForNames() =>
        Fails("ColumnNotFound", "as in -Header v1..5.", "1,2,3,4,5;1,2,3,4,5", new());

    [Theory]
    [InlineData("1")]
    [InlineData("1.0")]
    public void PricesThatDifferAreQuotedAsWritten(string period)
    {
        string text = $"period,quantity_a,quantity_b,price_a,price_b;1,1,1,0,-0.50;{period},1,1,0,-0.25";
        string message = Stages.Fails("PriceVaries", () => Read(text, new() { LogPrice = true })).Message;
        Assert.Contains("This cell is '-0.25', but it is '-0.50' at", message);
        Assert.Matches("-PeriodFromPrices.*-ClusterColumn", message);
    }

    [Fact]
    public void InterceptsThatDifferAreQuotedAsWritten() =>
        Fails(
            "PriceVaries",
            "This cell is '20', but it is '10' at",
            "period,x,y,m,n;1,5,20,10,40;1,10,20,20,40",
            new() { QuantityColumn = ["x", "y"], InterceptColumn = ["m", "n"] }
        );

    [Fact]
    public void PricesThatDifferInADiaryAreQuotedAsWritten() =>
        Fails(
            "PriceVaries",
            "is '-0.25', but it is '-0.5' at",
            "year,hh,item,cost,price;1,1,a,1,-0.5;1,1,b,1,0;1,2,a,1,-0.25",
            new()
            {
                HouseholdColumn = ["hh"],
                GoodColumn = "item",
                SpendingColumn = ["cost"],
                PriceColumn = ["price"],
                LogPrice = true,
            }
        );

    [Fact]
    public void ATableOfPricesIsNotSentToPeriodFromPrices()
    {
        const string Prices = "period,price_a,price_b;1,0,-0.5;1,0,-0.25";
        string message = Stages
            .Fails("PriceVaries", () => Read("period,quantity_a,quantity_b;1,1,1", new() { LogPrice = true }, Prices))
            .Message;
        Assert.Contains("This cell is '-0.25', but it is '-0.5' at", message);
        Assert.DoesNotContain("-PeriodFromPrices", message);
    }

    private void Fails(string id, string words, string text, BudgetImportOptions options) =>
        Assert.Contains(words, Stages.Fails(id, () => Read(text, options)).Message);

    /// <summary>A semicolon ends a line.</summary>
    private BudgetData[] Read(string text, BudgetImportOptions options, string? prices = null) =>
        BudgetFiles.ReadGroups(
            [TableOpeners.Of(_scratch.Write("households.csv", text.Replace(';', '\n')))],
            prices is null
                ? null
                : BudgetFiles.PriceOpener(_scratch.Write("prices.csv", prices.Replace(';', '\n')), null),
            options,
            new(),
            new RunContext { Warn = _warnings.Add }
        );
}
