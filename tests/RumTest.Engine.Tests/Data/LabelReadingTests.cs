namespace RumTest.Tests.Data;

public sealed class LabelReadingTests : IDisposable
{
    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    private RunContext Context => new() { Warn = _warnings.Add };

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("98|99|0|1")]
    [InlineData("90|95|0|5")]
    [InlineData("98.4|99.1|0.1")]
    [InlineData("98/99|99/00|00/01")]
    [InlineData("FY98|FY99|FY00")]
    [InlineData("hh99q3|hh99q4|hh00q1")]
    [InlineData("Quarter 3 2001|Quarter 4 2001|Quarter 1 2002")]
    [InlineData("3rd quarter 2001|4th quarter 2001|1st quarter 2002")]
    [InlineData("third quarter 2001|fourth quarter 2001|first quarter 2002")]
    [InlineData("2001 Qtr 3|2002 Qtr 1")]
    [InlineData("Qtr 3 01|Qtr 4 01|Qtr 1 02")]
    [InlineData("III/2001|IV/2001|I/2002")]
    [InlineData("T3 2001|T4 2001|T1 2002")]
    [InlineData("Spring 2001|Fall 2001|Spring 2002")]
    [InlineData("enero|febrero|marzo|abril")]
    [InlineData("Mon|Tue|Wed|Thu")]
    [InlineData("IV|V|IX|X")]
    [InlineData("first|second|third|fourth")]
    [InlineData("pre|post")]
    [InlineData("before|during|after")]
    [InlineData("baseline|midline|endline")]
    [InlineData("t-2|t-1|t|t+1")]
    [InlineData("wave1|wave2|wave10")]
    [InlineData("wave-1|wave-2")]
    [InlineData("A|B|C|D|I")]
    [InlineData("0|25|50|75")]
    [InlineData("2001.09|2001.1|2001.11")]
    public void Periods_take_the_order_of_time_and_keep_their_labels(string inTime)
    {
        string[] labels = inTime.Split('|');
        Assert.Equal(labels, Periods(labels));
        Assert.Equal(labels, Periods(labels.Order(StringComparer.Ordinal)));
        Assert.Equal(labels, Periods(labels.AsEnumerable().Reverse()));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("Nov|Dec|Jan|Feb", null)]
    [InlineData("Winter 2001|Spring 2001|Winter 2002", null)]
    [InlineData("Spring 2001|Winter 2001|Spring 2002", null)]
    [InlineData("3/01|4/01|1/02", null)]
    [InlineData("11.2001|12.2001|1.2002", null)]
    [InlineData("cheap food|cheap fuel|dear food", null)]
    [InlineData("00|01|99", "99|0|1")]
    [InlineData("0001|9911|9912", "9911|9912|1")]
    [InlineData("2001.1|2001.10|2002.1", "2001-01|2001-10|2002-01")]
    public void Spelling_or_the_file_settles_the_order(string inFile, string? expected)
    {
        Assert.Equal((expected ?? inFile).Split('|'), Periods(inFile.Split('|')));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("1|2|3|99", "1|2|3|99")]
    [InlineData("planting|harvest|lean", "harvest|lean|planting")]
    [InlineData("site 1 2001|site 1 2002|site 2 2001", "site 1 2001|site 1 2002|site 2 2001")]
    [InlineData("2001.9|2001.1|2001.11", "2001-01|2001-09|2001-11")]
    [InlineData("1.1|1.2|1.10", "1.1|1.2")]
    public void A_doubtful_order_is_pointed_out(string inFile, string expected)
    {
        Assert.Equal(expected.Split('|'), Periods(inFile.Split('|')));
        Assert.Matches("^cell.*order", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("001|2|1", "'001', '1' look alike")]
    [InlineData("1.0|1", "look alike")]
    [InlineData("1e3|1000", "look alike")]
    [InlineData("P01|p1", "look alike")]
    [InlineData("1.23457E+15|7", "lost their last digits")]
    [InlineData("12345678901234500|12345678901234600|12345678901234700", "lost their last digits")]
    [InlineData("1.1|1.10|10|100|0|1e+05|01a1|1a01|12345678901234567", "^$")]
    public void Numbers_that_may_be_one_label_are_pointed_out(string labels, string message)
    {
        Spelling.WarnOfLookAlikes(labels.Split('|'), "file", "clusters", Context);
        Assert.Matches(message, string.Concat(_warnings));
    }

    [Theory]
    [InlineData("a vs b", "a", "a|b")]
    [InlineData("a vs. b vs. c", "a", "a|b|c")]
    [InlineData("a oder b", "a", "a|b")]
    [InlineData("a + b", "a", "a|b")]
    [InlineData("a/b", "a", "a|b")]
    [InlineData("a b or c", "c", "a|b|c")]
    [InlineData("a, b and c", "a", "a|b|c")]
    [InlineData("tea, milk, or juice", "tea", "tea|milk|juice")]
    [InlineData("tea, milk y juice", "milk", "tea|milk|juice")]
    [InlineData("c(\"a\", \"b\")", "a", "a|b")]
    [InlineData("['a','b']", "a", "a|b")]
    [InlineData("fish and chips versus tea", "tea", "fish and chips|tea")]
    [InlineData("tea, fish and chips", "tea", "tea|fish and chips")]
    [InlineData("a default b", "a", "a|default|b")]
    [InlineData("x y z", "x", "x|y|z")]
    public void A_word_between_alternatives_is_none(string menu, string choice, string expected)
    {
        Assert.Equal(expected.Split('|'), Alternatives(menu, choice));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("-")]
    [InlineData("y")]
    [InlineData("OR")]
    public void A_word_that_may_be_an_alternative_stays_with_a_warning_unless_chosen(string word)
    {
        Assert.Equal(["a", word, "b"], Alternatives($"a {word} b", word));
        Assert.Empty(_warnings);
        Assert.Equal(["a", word, "b"], Alternatives($"a {word} b", "a"));
        Assert.Matches($"line 2.*'{word}'", Assert.Single(_warnings));
    }

    private string[] Periods(IEnumerable<string> texts) =>
        new PeriodLabels([.. texts.Select(text => new PeriodSpelling(text, "cell"))], null, Context).InOrder;

    private string[] Alternatives(string menu, string choice)
    {
        string path = _scratch.Write("menus.tsv", "menu\tchoice\na\ta\n");
        using Table table = TableFile.Open(path, new ChoiceImportOptions().Shape(), new(), Context);
        table.Next();
        var parser = new MenuParser(table, 0, 1, CancellationToken.None);
        string[] alternatives = parser.Parse(menu, choice, where: null);
        parser.Choose(menu, alternatives, choice, isInRow: true);
        parser.Conclude(Context);
        return alternatives;
    }
}
