using System.Globalization;

namespace RumTest.Tests.Data;

public sealed class DecimalMarkTests : IDisposable
{
    private const string German = "period;spending_a;spending_b\n1;7,25;2,5\n2;3,5;4,75\n";
    private const string English = "period,spending_a,spending_b\n1,7.25,2.5\n2,3.5,4.75\n";
    private const string Header = "period;spending_a;spending_b;price_a;price_b\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(German, "de-DE", "1,1.625,1.125|2,1.105,1.695", 1625, true)]
    [InlineData(German, "de-DE", "1;1.625;1.125|2;1.105;1.695", 1625, true)]
    [InlineData(German, "fr-FR", "1\t1.625\t1.125|2\t1\t1", 1625, true)]
    [InlineData(English, "en-GB", "1;1,625;1,125|2;1,105;1,695", 1625, true)]
    [InlineData(English, null, "1;1.625;1.125|2;1.105;1.695", 1.625, true)]
    [InlineData(German, null, "1\t1,625\t1,125|2\t950\t870", 1.625, true)]
    [InlineData(German, "de-DE", "1,1.625,1.125|2,1.1,1.695", 1.625, false)]
    [InlineData(English, "en-US", "1;1,625;1,125|2;0,105;1,695", 1.625, false)]
    [InlineData(German, "de-DE", "1;1.625;1.125|2;1.105,50;1.695", 1625, false)]
    [InlineData(German, "de-DE", "1;1.625;1.125|2;950;870", 1625, false)]
    [InlineData(German, "de-DE", "1;1,625;1,125|2;1,105;1,695", 1.625, false)]
    [InlineData(German, null, "1,1.625,1.125|2,1.105,1.695", 1.625, false)]
    [InlineData(English, null, "1\t1.625\t1.125|2\t1.105\t1.695", 1.625, false)]
    public void A_price_table_is_read_by_its_own_numbers_or_doubted(
        string households,
        string? culture,
        string rows,
        double price,
        bool warns
    )
    {
        string prices = string.Join(rows[1], "period", "price_a", "price_b") + "\n" + rows.Replace('|', '\n');
        Assert.Equal(price, Read(culture, [households], prices).Samples[0].Prices[0]);
        AssertWarning(warns, "prices.csv', line 2, column 'price_a'");
    }

    [Theory]
    [InlineData("1;1250.5;900;1;2", "2;1.250;950;2;1", null, true)]
    [InlineData("1;1250,5;900;1;2", "2;1,250;950;2;1", null, true)]
    [InlineData("1;1,5;9;1;2", "2;1.250;9;2;1", "de-DE", true)]
    [InlineData("1;1250,5;900;1;2", "2;1.250;950;2;1", "de-DE", false)]
    [InlineData("1;1,5;9;1;2", "2;1,250;9;2;1", null, false)]
    [InlineData("1;1,5;9;1;2", "2;1.25;9;2;1", "de-DE", false)]
    public void A_file_that_is_out_by_a_thousand_from_the_others_is_doubted(
        string first,
        string second,
        string? culture,
        bool warns
    )
    {
        Read(culture, [Header + first, Header + second]);
        AssertWarning(warns, "1.csv', line 2, column 'spending_a'");
    }

    [Theory]
    [InlineData("period,spending_a,spending_b,price_a,price_b\n1,3,4,1.625,2", true)]
    [InlineData("period;spending_a;spending_b;price_a;price_b;area\n1;3;4;1.625;2;61.5", true)]
    [InlineData(Header + "1;3;4;1.625;2\n2;3;4;2;1", true)]
    [InlineData(Header + "1;3;4;1.625;2", false)]
    public void A_culture_that_the_table_speaks_against_is_doubted(string text, bool warns)
    {
        Assert.Equal(1625, Read("de-DE", [text]).Samples[0].Prices[0]);
        AssertWarning(warns, "line 2, column 'price_a'.*-Culture de-DE");
    }

    private void AssertWarning(bool warns, string pattern)
    {
        Assert.Equal(warns ? 1 : 0, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Matches(pattern, warning));
    }

    private BudgetData Read(string? culture, string[] households, string? prices = null) =>
        BudgetFiles.Read(
            [.. households.Select((text, i) => TableOpeners.Of(_scratch.Write($"{i}.csv", text)))],
            prices is null ? null : BudgetFiles.PriceOpener(_scratch.Write("prices.csv", prices), null),
            new(),
            new() { Culture = culture is null ? null : new CultureInfo(culture) },
            new RunContext { Warn = _warnings.Add }
        );
}
