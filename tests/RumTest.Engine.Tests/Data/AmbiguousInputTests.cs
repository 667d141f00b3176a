using System.Globalization;

namespace RumTest.Tests.Data;

public sealed class AmbiguousInputTests : IDisposable
{
    private const string Header = "period;spending_a;spending_b;price_a;price_b\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("1975|1975.0|1.975E3|1975,00|980", null, "980 1975")]
    [InlineData("1999Q4|2000-q1|Q2 2000|3Q00|2000:Q1", null, "1999Q4 2000Q1 2000Q2 2000Q3")]
    [InlineData("13/01/1999|01/02/1999|1/2/99", null, "1999-01-13 1999-02-01")]
    [InlineData("01/13/1999|02/01/1999 12:00:00 AM", null, "1999-01-13 1999-02-01")]
    [InlineData("01/02/1999|02/01/2000", "en-GB", "1999-02-01 2000-01-02")]
    [InlineData("01/02/1999|02/01/2000", "en-US", "1999-01-02 2000-02-01")]
    [InlineData("01/01/2000|01/01/1999", null, "1999-01-01 2000-01-01")]
    [InlineData("01.02.1999|1999-02-01T00:00:00Z|1 Feb 1999|February 1st, 1999|01feb1999|1999/2/1", null, "1999-02-01")]
    [InlineData(
        "Dec-99|Jan 2000|2000m2|2000-03|04/2000|Sept 2000",
        null,
        "1999-12 2000-01 2000-02 2000-03 2000-04 2000-09"
    )]
    [InlineData("Mai 2000|März 2000", "de-DE", "2000-03 2000-05")]
    [InlineData("1999.1|1999.2|1999.10|1999.11", null, "1999-01 1999-02 1999-10 1999-11")]
    [InlineData("2000/01|1999/00|2012/13", null, "1999/00 2000/01 2012/13")]
    [InlineData("wave10|wave2", null, "wave2 wave10")]
    [InlineData("March|April|January", null, "January March April")]
    public void Periods_get_one_label_and_their_true_order(string spellings, string? culture, string expected)
    {
        Assert.Equal(expected, Read(Periods(spellings), culture).Periods.ToString());
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(
        "01/02/1999|01/03/1999",
        null,
        "AmbiguousDate",
        "line 2, column 'period'.*1999-02-01 or 1999-01-02.*-Culture"
    )]
    [InlineData("13/02/1999|02/14/1999", null, "MixedDates", "line 3, column 'period'.*day first")]
    [InlineData("13/02/1999", "en-US", "MixedDates", "line 2.*-Culture en-US")]
    public void Day_and_month_are_never_guessed(string spellings, string? culture, string id, string message) =>
        Assert.Matches(message, Stages.Fails(id, () => Read(Periods(spellings), culture)).Message);

    [Fact]
    public void A_word_among_years_is_pointed_out()
    {
        Read(Periods("1975|1976|l977"));
        Assert.Matches("line 4.*'l977'", Assert.Single(_warnings));
        Assert.Contains("line 4", Stages.Fails("SummaryRow", () => Read(Periods("1975|1976|Total"))).Message);
    }

    [Theory]
    [InlineData(
        "1;1.234;1;1;1",
        null,
        "AmbiguousNumber",
        "line 2, column 'spending_a'.*decimals or thousands.*-Culture"
    )]
    [InlineData("1;1;1,234;1;1", null, "AmbiguousNumber", "line 2, column 'spending_b'.*-Culture")]
    [InlineData("1;1.5;1;1;1\n1;1,5;1;1;1", null, "MixedDecimalMarks", "line 3.*'1.5' on line 2")]
    [InlineData("1;1.5;1;1;1", "de-DE", "MixedDecimalMarks", "line 2.*-Culture de-DE")]
    [InlineData("1;12,34,5;1;1;1", null, "NotANumber", "line 2")]
    [InlineData("1;5 kg;1;1;1", null, "NotANumber", "line 2")]
    [InlineData("1;$5;1;1;1\n1;€5;1;1;1", null, "MixedCurrencies", "line 3")]
    [InlineData("1;1;1;1;\"1\n1;1;1;1;1\"\n", null, "UnclosedQuote", "line 2")]
    [InlineData("1;1;1;1;1\n1;1;1;1;\"1\n2", null, "UnclosedQuote", "line 3")]
    [InlineData("1;1;1;1;1\n1;1;1;1;1\n1;1;1;1;1;5", null, "RaggedRow", "line 4.*semicolons.*-Delimiter")]
    public void An_unclear_number_or_row_is_refused_with_the_way_out(
        string rows,
        string? culture,
        string id,
        string message
    ) => Assert.Matches(message, Stages.Fails(id, () => Read(Header + rows, culture)).Message);

    [Theory]
    [InlineData("", "en-US", 1.234)]
    [InlineData("", "de-DE", 1234)]
    [InlineData("2;0,5;1;1;1", null, 1234)]
    [InlineData("2;1;1;1;1234.5", null, 1.234)]
    public void A_later_row_or_the_culture_settles_the_decimal_mark(string lastRow, string? culture, double spent)
    {
        BudgetData data = Read(
            Header
                + "1;1.234;0;1;1\n"
                + string.Concat(
                    Enumerable.Repeat("2;1;1;1;1\n", lastRow.EndsWith(";1", StringComparison.Ordinal) ? 5000 : 0)
                )
                + lastRow,
            culture
        );
        Assert.Equal([spent], data.Samples[0].Expenditure);
    }

    [Fact]
    public void A_delimiter_inside_a_value_cannot_hide_in_an_empty_last_column() =>
        Stages.Fails("RaggedRow", () =>
            Read("period,price_a,price_b,spending_a,spending_b,note\n1,1,1,1,2,\n1,1,1,1,2,\n1,1,1,1,200,2,\n")
        );

    [Theory]
    [InlineData("", "MissingValue")]
    [InlineData("NA", "MissingValue")]
    [InlineData(".", "MissingValue")]
    [InlineData(".b", "MissingValue")]
    [InlineData("#DIV/0!", "MissingValue")]
    [InlineData("-99", "ImpossibleValue")]
    [InlineData("0", "NothingSpent")]
    public void An_incomplete_row_is_an_error_or_is_dropped_and_counted(string cell, string id)
    {
        string text = Header + $"1;1;1;1;2\n2;1;1;2;1\n1;{cell};0;1;2\n2;{cell};0;2;1\n2.0;{cell};0;2;1\n";
        Assert.Matches("table.csv', line 4.* 2 more.*-SkipIncomplete", Stages.Fails(id, () => Read(text)).Message);
        Assert.Equal(2, Read(text, options: new() { SkipIncomplete = true }).SampleSize);
        Assert.Contains("3 incomplete rows (period 1: 1, period 2: 2)", Assert.Single(_warnings));
    }

    [Fact]
    public void Logarithms_are_undone_but_a_missing_code_is_no_logarithm()
    {
        const string Logs = "period,share_a,share_b,price_a,price_b,expenditure\n1,0.5,0.5,0,-1,2\n";
        var options = new BudgetImportOptions { LogPrice = true, LogExpenditure = true };
        PeriodSample sample = Read(Logs, options: options).Samples[0];
        Assert.Equal(
            [1, 1 / Math.E, Math.E * Math.E],
            [.. sample.Prices, .. sample.Expenditure],
            (double a, double b) => Math.Abs(a - b) < 1e-12
        );
        Stages.Fails("ImpossibleValue", () => Read(Logs + "1,0.5,0.5,0,-1,-99\n", options: options));
        Assert.Contains("-LogPrice", Stages.Fails("ImpossibleValue", () => Read(Logs)).Message);
    }

    [Fact]
    public void Fractions_and_per_cent_do_not_mix() =>
        Stages.Fails("SharesDoNotSum", () =>
            Read("period,share_a,share_b,price_a,price_b,expenditure\n1,40,60,1,1,2\n1,0.4,0.6,1,1,2\n")
        );

    [Fact]
    public void A_negative_code_in_the_instrument_is_pointed_out()
    {
        Read("period,spending_a,spending_b,price_a,price_b,instrument\n1,1,1,1,1,250\n1,1,1,1,1,-9\n");
        Assert.Contains("1 household is -9", Assert.Single(_warnings));
    }

    private static string Periods(string spellings) =>
        Header + string.Concat(spellings.Split('|').Select(period => $"{period};1;1;1;1\n"));

    private BudgetData Read(string text, string? culture = null, BudgetImportOptions? options = null) =>
        Reference.Table(
            _scratch.Write("table.csv", text),
            new TableOptions { Culture = culture is null ? null : new CultureInfo(culture) },
            options,
            null,
            _warnings
        );
}
