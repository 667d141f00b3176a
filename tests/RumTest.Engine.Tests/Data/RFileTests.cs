namespace RumTest.Tests.Data;

public sealed class RFileTests
{
    public static TheoryData<string> CleanFiles =>
        [.. Directory.GetFiles(RFixtures.Of(""), "clean-*").Select(path => Path.GetFileName(path)), "workspace.RData"];

    [Theory]
    [MemberData(nameof(CleanFiles))]
    public void Every_form_gives_the_sample_of_the_text_file_without_a_warning(string name)
    {
        BudgetData clean = Reference.Table(TestFiles.InRepository("tests/fixtures/forms/clean.csv"));
        List<string> warnings = [];
        BudgetData data = Reference.Table(RFixtures.Of(name), warnings: warnings);
        Assert.Equal(clean.Periods, data.Periods);
        Assert.Equivalent(clean.Samples, data.Samples, strict: true);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("kinds.rds")]
    [InlineData("kinds-2.rds")]
    public void Every_kind_of_column_reads_as_R_shows_it(string name) =>
        Assert.Equal(
            [
                "sequence: 1|2|3",
                "real: 0.1|NA|-2E+300",
                "integer: NA|-7|2147483647",
                "logical: TRUE|NA|FALSE",
                "text: café|東京|NA",
                "deferred: 100000|NA|3",
                "deferred_real: 1e+05|0.3|123456.5",
                "wrapped: 1|2|3",
                "season: summer|NA|spring",
                "wave: wave2|wave10|wave1",
                "years: 1999|1975|NA",
                "size: 1|3+|2",
                "date: 1969-12-31|NA|2020-02-29",
                "time: 2020-07-01|2020-01-01 13:14:15|NA",
                "labelled: bus|2|NA",
                "spss: NA|5|NA",
                "long: 1|NA|0",
                "month: 2001M1|2001M12|NA",
                "scaled: -1|0|1",
                "p.a: 1|2|3",
                "p.b: 4|5|6",
                "alt: x|y|z",
                "list: <list>|<list>|<list>",
                "chid: 4|5|6",
            ],
            RFixtures.Shown(RFixtures.Of(name))
        );

    [Fact]
    public void A_level_is_never_an_amount()
    {
        using Table table = TableFile.Open(
            TestFiles.InRepository("tests/fixtures/r/kinds.rds"),
            TableShape.Of([], []),
            new(),
            RunContext.Silent
        );
        table.Next();
        Assert.Contains(
            "'summer'",
            Stages.Fails("NotANumber", () => table.Number(Array.IndexOf(table.Header, "season"))).Message
        );
    }

    [Fact]
    public void A_factor_keeps_its_codes_only_where_they_give_an_order()
    {
        Dictionary<string, List<Cell>> columns = RFixtures.Columns(RFixtures.Of("kinds.rds"));
        Assert.Equal([2, null, 1], columns["season"].Select(cell => cell.Number));
        Assert.Equal([1, null, 0], columns["logical"].Select(cell => cell.Number));
        Assert.All(["wave", "years", "size"], name => Assert.All(columns[name], cell => Assert.Null(cell.Number)));
    }

    [Fact]
    public void A_list_column_fails_only_when_it_is_used()
    {
        using Table table = TableFile.Open(RFixtures.Of("kinds.rds"), TableShape.Of([], []), new(), RunContext.Silent);
        Assert.True(table.Next());
        Assert.Equal(1999, table.Number(Array.IndexOf(table.Header, "years")));
        RumTestException error = Stages.Fails("UnreadableColumn", () =>
            table.Label(Array.IndexOf(table.Header, "list"))
        );
        Assert.Contains("table 'kinds', row 1, column 'list'", error.Message);
    }

    [Theory]
    [InlineData("bare", "V1: a|b", "V2: c|d")]
    [InlineData("1", "V1: a|b", "V2: c|d")]
    [InlineData("study$waves$first", "a: 1|2")]
    [InlineData("First", "a: 1|2")]
    [InlineData("study$waves[[2]]", "b: 3")]
    public void A_table_is_found_by_its_name(string name, params string[] columns) =>
        Assert.Equal(columns, RFixtures.Shown(RFixtures.Of("workspace.RData"), name));

    [Fact]
    public void Errors_list_the_tables_and_nothing_else()
    {
        Assert.Contains(
            "the tables 'one', 'two', and more than one",
            Stages.Fails("AmbiguousWorksheet", () => Reference.Table(RFixtures.Of("two.rds"))).Message
        );
        Assert.EndsWith(
            "It has 'bare', 'study$waves$first', 'study$waves[[2]]', 'clean'.",
            Stages.Fails("WorksheetNotFound", () => RFixtures.Open(RFixtures.Of("workspace.RData"), "model")).Message
        );
    }

    [Theory]
    [InlineData("no-table.rda", "NoTableInFile", "no data frame")]
    [InlineData("ascii.rda", "UnknownFormat", "ascii = TRUE")]
    [InlineData("ascii.rds", "UnknownFormat", "ascii = TRUE")]
    [InlineData("version-1.rda", "UnknownFormat", "version 1")]
    [InlineData("endless.rds", "TooManyRows", "rows")]
    public void What_cannot_be_read_is_refused_by_name(string name, string id, string words) =>
        Assert.Contains(words, Stages.Fails(id, () => RFixtures.Open(RFixtures.Of(name))).Message);

    [Fact]
    public void Rows_are_right_across_blocks_and_after_going_back()
    {
        using RowSource rows = RFixtures.Open(RFixtures.Of("long.rds"));
        foreach (int start in (int[])[0, 5000, 300])
        {
            rows.Return(start);
            for (int row = start + 1; row <= 10_000; row++)
            {
                Assert.True(rows.ReadFilled(CancellationToken.None));
                Assert.Equal((row, $"t{row % 7}", row % 5 / 2.0), (rows[0].Number, rows[1].Text, rows[2].Number));
            }

            Assert.False(rows.ReadFilled(CancellationToken.None));
        }
    }

    [Fact]
    public void A_table_of_dummies_is_not_taken_for_a_bomb() =>
        Assert.Equal(10, RFixtures.Columns(RFixtures.Of("zeros.rds"), mostRows: 1).Count);

    [Theory]
    [InlineData("stata-6.dta", 2147483646)]
    [InlineData("stata-7.dta", 2147483646)]
    [InlineData("stata-8.dta", 5)]
    [InlineData("stata-10.dta", 5)]
    public void The_Stata_files_of_R_are_read(string name, int first) =>
        Assert.Equal(
            [$"whole: {first}|.|-1", "real: 0.1|.|3", "flag: 1|.|0", "text: a|bcd|ef", "mode: car|.|bus"],
            RFixtures.Shown(RFixtures.Of(name))
        );

    [Fact]
    public void Stata_format_111_has_the_types_of_113()
    {
        using var scratch = new Scratch();
        byte[] bytes = File.ReadAllBytes(RFixtures.Of("stata-8.dta"));
        bytes[0] = 111;
        Assert.Equal("text: a|bcd|ef", RFixtures.Shown(scratch.Write("111.dta", bytes))[3]);
    }

    /// <summary>The sums are R's.</summary>
    [Theory]
    [InlineData("BudgetItaly.rda", 1729, 190368.3812877)]
    [InlineData("MG_2019_trials.rda", 56320, 51426995)]
    [InlineData("ModeCanada.rda", 15520, 45873079.52)]
    [InlineData("hixdata.rda", 4847, 11804623.9991534)]
    public void Published_files_give_what_R_gives(string name, int rows, double sumOfNumbers)
    {
        Dictionary<string, List<Cell>> columns = RFixtures.Columns(TestFiles.Outside($"outside/{name}"));
        Assert.All(columns.Values, column => Assert.Equal(rows, column.Count));
        double sum = columns
            .Values.SelectMany(column => column)
            .Where(cell => cell.Text is null)
            .Sum(cell => cell.Number!.Value);
        Assert.Equal(1, sum / sumOfNumbers, 1e-11);
    }
}
