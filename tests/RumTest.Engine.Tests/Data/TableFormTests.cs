using System.Globalization;

namespace RumTest.Tests.Data;

public sealed class TableFormTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public static TheoryData<string> Forms => [.. TableForms.All.Keys];

    public static TheoryData<string> Fixtures =>
        [
            .. Directory.GetFiles(Fixture(""), "pandas-*").Select(path => Path.GetFileName(path)),
            "readstat.dta",
            "titled.xlsx",
            "old.xls",
        ];

    private static BudgetData Clean => Reference.Table(Fixture("clean.csv"));

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_sample_in_any_form_gives_the_clean_statistic_in_any_locale(string form) =>
        AssertLikeClean(_scratch.Write("sample", TableForms.All[form](CleanRows())));

    [Theory]
    [MemberData(nameof(Fixtures))]
    public void Files_of_other_writers_give_the_clean_statistic_in_any_locale(string name) =>
        AssertLikeClean(Fixture(name));

    [Theory]
    [MemberData(nameof(Forms))]
    public void Any_data_set_reads_back_equal(string form)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            var random = new Random(seed);
            object[][] rows = RandomRows(random);
            BudgetData data = Reference.Table(_scratch.Write("random", TableForms.All[form](rows)));
            IEnumerable<object[]> read = data.Samples.SelectMany(sample =>
                Enumerable
                    .Range(0, sample.Count)
                    .Select(h =>
                        (object[])
                            [
                                sample.Label,
                                .. sample.SharesOf(h).ToArray(),
                                .. sample.Prices,
                                sample.Expenditure[h],
                                sample.Instrument![h],
                                data.ClusterNames[sample.Cluster![h]],
                            ]
                    )
            );
            Assert.Equal(Lines(rows[1..]), Lines(read));
        }

        static IEnumerable<string> Lines(IEnumerable<object[]> rows) =>
            rows.Select(row => string.Join(' ', row.Select(cell => cell is double value ? $"{value:G13}" : cell)))
                .Order(StringComparer.Ordinal);
    }

    [Theory]
    [InlineData("pandas-114.dta")]
    [InlineData("pandas-119-long-text.dta")]
    [InlineData("periods-114.dta")]
    [InlineData("periods-118.dta")]
    [InlineData("missing.dta")]
    [InlineData("clean.csv")]
    [InlineData("titled.xlsx")]
    [InlineData("old.xls")]
    public void A_mutated_file_gives_a_result_or_one_of_our_errors(string name)
    {
        byte[] whole = File.ReadAllBytes(Fixture(name));
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 400; trial++)
        {
            byte[] bytes = trial % 4 == 0 ? whole[..random.Next(whole.Length)] : [.. whole];
            for (int change = 0; change < trial % 4; change++)
            {
                bytes[random.Next(random.Next(2) == 0 ? 400 : bytes.Length)] = random.GetItems<byte>(
                    [0, 255, 127, (byte)'"', (byte)random.Next(256)],
                    1
                )[0];
            }

            Exception? error = Record.Exception(() => Reference.Table(_scratch.Write(name, bytes)));
            Assert.True(error is null or RumTestException, $"Trial {trial}: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 50, 400);
    }

    [Theory]
    [InlineData("gzip")]
    [InlineData("stata")]
    [InlineData("workbook")]
    public void A_binary_file_that_is_cut_short_is_always_refused(string form)
    {
        byte[] whole = TableForms.All[form](CleanRows()[..12]);
        for (int length = whole.Length - 1; length > 4; length -= 1 + (length % 7))
        {
            Stages.Fails("DamagedFile", () => Reference.Table(_scratch.Write("short", whole[..length])));
        }
    }

    [Theory]
    [InlineData("periods-114.dta", "day", "1998-04-01 1999-04-01 2000-04-01")]
    [InlineData("periods-118.dta", "clock", "1998-04-01 1999-04-01 2000-04-01")]
    [InlineData("periods-118.dta", "month", "1998-04 1999-04 2000-04")]
    [InlineData("periods-118.dta", "quarter", "1998Q2 1999Q2 2000Q2")]
    [InlineData("periods-114.dta", "wave", "one two three")]
    [InlineData("periods-118.dta", "wave", "one two three")]
    [InlineData("titled.xlsx", "day", "1998-04-01 1999-04-01 2000-04-01")]
    public void Stored_dates_and_value_labels_name_periods(string name, string column, string periods) =>
        Assert.Equal(
            periods,
            Reference
                .Table(Fixture(name), options: new() { PeriodColumns = column is null ? null : [column] })
                .Periods.ToString()
        );

    [Fact]
    public void Each_type_of_Stata_has_its_missing_value()
    {
        Assert.Matches(
            "observation 3, column 'expenditure'.* 4 more",
            Stages.Fails("MissingValue", () => Reference.Table(Fixture("missing.dta"))).Message
        );
        Assert.Equal(70, Reference.Table(Fixture("missing.dta"), options: new() { SkipIncomplete = true }).SampleSize);
    }

    [Fact]
    public void A_negative_code_with_a_label_is_missing() =>
        Assert.Matches(
            "observation 4, column 'instrument'.*'refused'.* 1 more",
            Stages.Fails("MissingValue", () => Reference.Table(Fixture("refused.dta"))).Message
        );

    [Fact]
    public void A_worksheet_is_chosen_only_when_one_alone_fits()
    {
        string book = Fixture("sheets.xlsx");
        Assert.Matches(
            "'North', 'South', 'Prices'.*-Worksheet",
            Stages.Fails("AmbiguousWorksheet", () => Reference.Table(book, prices: book)).Message
        );
        Stages.Fails("WorksheetNotFound", () => Reference.Table(book, new() { Worksheet = "East" }));
        Assert.Equal(
            Clean.Test().Statistic,
            Reference.Table(book, new() { Worksheet = "north" }, prices: book).Test().Statistic
        );
        Assert.Equal(50, Reference.Table(book, new() { Worksheet = "2" }, prices: book).SampleSize);
    }

    [Theory]
    [InlineData("survey2_{0}.csv", false)]
    [InlineData("{0}.csv.gz", true)]
    public void One_file_per_period_makes_one_data_set(string name, bool withPeriodColumn)
    {
        object[][] rows = CleanRows();
        TableOpener[] files =
        [
            .. rows[1..]
                .GroupBy(row => row[0])
                .Reverse()
                .Select(
                    (period, i) =>
                        TableOpeners.Of(
                            _scratch.Write(
                                string.Format(CultureInfo.InvariantCulture, name, period.Key),
                                TableForms.Text([
                                    .. period
                                        .Prepend(rows[0])
                                        .Select(row => row[(withPeriodColumn ? 0 : 1)..])
                                        .Select(row => i == 1 ? [.. row.Reverse()] : row),
                                ])
                            )
                        )
                ),
        ];
        BudgetData data = BudgetFiles.Read(files, null, new(), new(), RunContext.Silent);
        Assert.Equivalent(Clean.Samples, data.Samples, strict: true);
    }

    [Fact]
    public void Absurd_sizes_are_refused()
    {
        byte[] endless = [.. Enumerable.Repeat((byte)'1', 2 * Limits.CharactersInRow)];
        Stages.Fails("LineTooLong", () => Reference.Table(_scratch.Write("line", endless)));
        Stages.Fails("TooManyRows", () =>
            Reference.Table(_scratch.Write("rows", [.. Enumerable.Repeat((byte)'\n', Limits.Rows + 2000)]))
        );
        Stages.Fails("UnpacksTooLarge", () =>
            Reference.Table(
                _scratch.Write("bomb", [.. Enumerable.Repeat(TableForms.Gzip(endless), 20).SelectMany(part => part)])
            )
        );
        Stages.Fails("UnpacksTooLarge", () =>
            Reference.Table(_scratch.Write("book", TableForms.Workbook(CleanRows(), new string(' ', 70 << 20))))
        );
        Stages.Fails("SheetTooLarge", () =>
            Reference.Table(
                _scratch.Write(
                    "stray",
                    TableForms.Workbook(CleanRows(), "<row r='1048576'><c r='XFD1048576'><v>1</v></c></row>")
                )
            )
        );
        byte[] stata = TableForms.Stata(CleanRows());
        stata[9] = 100;
        Stages.Fails("TooManyRows", () => Reference.Table(_scratch.Write("claim", stata)));
    }

    private static string Fixture(string name) => TestFiles.InRepository(Path.Combine("tests/fixtures/forms", name));

    private static object[][] CleanRows() =>
        [
            .. File.ReadLines(Fixture("clean.csv"))
                .Select(
                    (line, i) =>
                        line.Split(',')
                            .Select(cell => i == 0 ? cell : (object)double.Parse(cell, CultureInfo.InvariantCulture))
                            .ToArray()
                ),
        ];

    private static object[][] RandomRows(Random random)
    {
        string[] goods = [.. Enumerable.Range(0, random.Next(2, 6)).Select(good => $"café{good}")];
        string[] periods = random.GetItems<string[]>(
            [
                ["7", "10"],
                ["1999Q4", "2000Q1", "2000Q2"],
                ["2001-02-03"],
                ["früh", "spät"],
            ],
            1
        )[0];
        List<object[]> rows =
        [
            [
                "period",
                .. goods.Select(good => "share_" + good),
                .. goods.Select(good => "price_" + good),
                "expenditure",
                "instrument",
                "cluster",
            ],
        ];
        foreach (string period in periods)
        {
            object[] prices = [.. goods.Select(_ => (object)Positive())];
            for (int household = random.Next(2, 9); household > 0; household--)
            {
                int[] parts = [.. goods.Skip(1).Select(_ => random.Next(1, 200))];
                rows.Add([
                    period,
                    .. parts.Append(1000 - parts.Sum()).Select(part => (object)(part / 1000.0)),
                    .. prices,
                    Positive(),
                    Positive() * ((2 * random.Next(2)) - 1),
                    $"Müller{random.Next(5)}",
                ]);
            }
        }

        return [.. rows];

        double Positive() => Math.Round(Math.Pow(10, 7 * random.NextDouble()), random.Next(5));
    }

    private static void AssertLikeClean(string path)
    {
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            foreach (string culture in (string[])["en-US", "de-DE", "tr-TR"])
            {
                CultureInfo.CurrentCulture = new CultureInfo(culture);
                BudgetData data = Reference.Table(path, new TableOptions());
                Assert.Equal(["1998", "1999", "2000"], data.Periods);
                Assert.InRange(Clean.Test().Statistic, 0.1, 100);
                Assert.Equal(Clean.Test().Statistic, data.Test().Statistic, 1e-10);
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
