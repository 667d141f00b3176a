namespace RumTest.Tests.Data;

public sealed class ChoiceTableTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("menu,choice,count\nab,a,2\nab,b,1\nabc,c,1\nabc,a,0\n")]
    [InlineData("Choice;Menu\na;b a\nb;a|b\na;\"a;b\"\nc;{c, b, a}\n")]
    [InlineData("A title\nmenu\tchoice\tcount\nba\ta\t2.0\n['a', 'b']\tb\t1\ncab\tc\t1\n")]
    public void Counts_and_single_choices_read_alike_however_a_menu_is_written(string text)
    {
        ChoiceData data = Assert.Single(Read(text));
        Assert.Equal(["a b", "a b c"], data.Menus);
        Assert.Equal([2, 1, 0, 0, 1], KsTest.Run(new MenuDesign(data), new(), RunContext.Silent).Fit.Counts);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("ice cream|tea,tea\ntea,tea\nice cream,ice cream", "ice cream/tea")]
    [InlineData("10 2,2.0\n10,10", "2/10")]
    public void Names_may_have_spaces_or_be_numbers(string rows, string alternatives) =>
        Assert.Equal(alternatives, string.Join('/', Read("menu,choice\n" + rows)[0].Alternatives));

    [Theory]
    [InlineData("a b,c,1", "ChoiceNotInMenu", "line 3, column 'choice'")]
    [InlineData("ab,A,1", "ChoiceNotInMenu", "line 3, column 'choice'")]
    [InlineData("ab,ab,1", "InvalidMenu", "line 3, column 'menu'")]
    [InlineData("c|a b,c,1", "InvalidMenu", "line 3, column 'menu'")]
    [InlineData("a a b,a,1", "InvalidMenu", "line 3, column 'menu'")]
    [InlineData("ab,a,1.5", "ImpossibleValue", "line 3, column 'count'")]
    [InlineData("ab,a,-1", "ImpossibleValue", "line 3, column 'count'")]
    [InlineData("ab,,1", "MissingValue", "line 3, column 'choice'")]
    public void A_bad_row_is_located(string row, string id, string place) =>
        Assert.Contains(place, Stages.Fails(id, () => Read("menu,choice,count\nab,a,1\n" + row)).Message);

    [Fact]
    public void Too_many_alternatives_are_refused() =>
        Stages.Fails("TooManyAlternatives", () => Read($"menu,choice\n{string.Join(' ', Enumerable.Range(0, 65))},1"));

    [Fact]
    public void Groups_are_kept_apart_and_pooling_them_is_pointed_out()
    {
        const string Text = "arm,menu,choice,count\n10,ab,a,1\n9,ab,a,2\n9,cd,c,0\n";
        Assert.Equal(
            [("9", 2, 2), ("10", 1, 2)],
            Read(Text, new() { GroupBy = ["arm"] }).Select(data => (data.Group, data.SampleSize, data.AlternativeCount))
        );
        Assert.Contains("'c d'", Assert.Single(_warnings));
        Assert.Equal(3, Assert.Single(Read(Text)).SampleSize);
        Assert.Matches("line 3.*-GroupBy.*'arm'", _warnings[1]);
    }

    [Theory]
    [InlineData("cafe\u0301", 1)]
    [InlineData("CAFÉ", 2)]
    [InlineData("café.", 2)]
    public void Labels_that_look_alike_are_one_or_are_pointed_out(string other, int groups)
    {
        Assert.Equal(groups, Read($"arm,menu,choice\ncafé,ab,a\n{other},ab,a\n", new() { GroupBy = ["arm"] }).Length);
        Assert.Equal(groups - 1, _warnings.Count(warning => warning.Contains("look alike", StringComparison.Ordinal)));
    }

    [Fact]
    public void A_persons_repeated_choices_count_as_one_in_the_resamples()
    {
        // Forty people, of whom six cycle, each repeat their choices 25 times.
        string rows = string.Concat(
            Enumerable
                .Range(0, 40)
                .Select(person => $"{person},ab,a,25\n{person},bc,b,25\n{person},ac,{(person < 6 ? "c" : "a")},25\n")
        );
        KsTestResult clustered = KsTest.Run(
            new MenuDesign(Read("cluster,menu,choice,count\n" + rows)[0]),
            new(),
            RunContext.Silent
        );
        KsTestResult independent = KsTest.Run(
            new MenuDesign(Read("person,menu,choice,count\n" + rows)[0]),
            new(),
            RunContext.Silent
        );
        Assert.Equal(independent.Statistic, clustered.Statistic, 1e-9);
        Assert.Equal(25, Variance(clustered) / Variance(independent), 4.0);

        static double Variance(KsTestResult test)
        {
            RumTest.Estimation.DrawReader read = test
                .Problem.Sample.Resample(1, 1000, RunContext.Silent)
                .CreateReader();
            var draw = new double[6];
            return Enumerable
                .Range(0, 1000)
                .Average(replication =>
                {
                    read(replication, draw);
                    return Math.Pow(draw[2] - test.Fit.Estimate[2], 2);
                });
        }
    }

    private ChoiceData[] Read(string text, ChoiceImportOptions? options = null) =>
        ChoiceTableReader.Read(
            _scratch.Write("menus.csv", text),
            options ?? new(),
            new(),
            new RunContext { Warn = _warnings.Add }
        );
}
