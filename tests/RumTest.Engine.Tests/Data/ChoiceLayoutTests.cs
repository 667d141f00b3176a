namespace RumTest.Tests.Data;

public sealed class ChoiceLayoutTests : IDisposable
{
    private const string Long = "case,alt,chosen,cluster,w\n1,a,1,p,2\n1,b,0,p,2\n";

    private static readonly ChoiceImportOptions LongForm = new() { CaseColumn = ["case"], WeightColumn = "w" };

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("2,a,0,p,1\n2,b,0,p,1", "NoChoice", "line 4, column 'chosen'")]
    [InlineData("1,c,1,p,2", "SeveralChoices", "line 4, column 'chosen'")]
    [InlineData("1,b,0,p,2", "InvalidMenu", "line 4, column 'alt'")]
    [InlineData("1,c,0,q,2", "DiffersWithinCase", "line 4, column 'cluster'")]
    [InlineData("1,c,0,p,3", "DiffersWithinCase", "line 4, column 'w'")]
    [InlineData("1,c,2,p,2", "ImpossibleValue", "line 4, column 'chosen'")]
    [InlineData(",c,0,p,2", "MissingValue", "line 4, column 'case'")]
    public void A_bad_case_is_located(string rows, string id, string place) =>
        Assert.Contains(place, Stages.Fails(id, () => Read(Long + rows, LongForm)).Message);

    [Theory]
    [InlineData("2,c,,p,1")]
    [InlineData("2,,0,p,1")]
    [InlineData("2,c,0,,1")]
    [InlineData("2,c,0,p,")]
    public void An_incomplete_row_takes_its_case_along(string row)
    {
        ChoiceData data = Read($"{Long}2,a,1,p,1\n{row}\n2,b,0,p,1", LongForm with { SkipIncomplete = true });
        Assert.Equal(1, data.SampleSize);
        Assert.Contains("incomplete case", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("a b,a\na b,", true)]
    [InlineData("a b,\na b,", false)]
    public void Skipping_is_suggested_only_if_a_row_would_be_left(string rows, bool suggested)
    {
        string message = Stages.Fails("MissingValue", () => Read("menu,choice\n" + rows, new())).Message;
        Assert.Equal(suggested, message.Contains("-SkipIncomplete", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("av2,av1,choice\n1,1,1", "1", 0)]
    [InlineData("av0,av1,choice\n1,1,1", "1", 0)]
    [InlineData("av_b,av_a,choice\n1,1,A", "a", 0)]
    [InlineData("av_b,av_a,choice\n1,1,1", "b", 1)]
    public void A_wildcards_order_counts_only_with_a_warning(string text, string chosen, int warnings)
    {
        ChoiceData data = Read(text, new() { AvailableColumn = ["av*"] });
        Assert.Equal(chosen, data.Alternatives[data.Samples[0].Choices[0].Alternative]);
        Assert.Equal(warnings, _warnings.Count);
    }

    [Fact]
    public void A_choice_that_was_not_available_and_an_id_with_no_menu_are_located()
    {
        var available = new ChoiceImportOptions { AvailableColumn = ["av_*"] };
        Assert.Matches(
            "line 2, column 'choice'.*'av_b'",
            Stages.Fails("ChoiceNotInMenu", () => Read("av_a,av_b,choice\n1,0,b", available)).Message
        );
        var byId = new ChoiceImportOptions { MenuPath = _scratch.Write("menus.csv", "id,items\n1,ab") };
        Assert.Matches(
            "line 3, column 'menu'.*menus.csv",
            Stages.Fails("MenuNotFound", () => Read("menu,choice\n1,a\n2,a", byId)).Message
        );
    }

    [Fact]
    public void A_run_of_letters_is_split_even_where_only_the_outside_option_was_chosen() =>
        Assert.Equal(["a b no", "b c no"], Read("menu,choice\nbc,no\nab,a", new() { OutsideOption = "no" }).Menus);

    [Fact]
    public void Weights_are_used_only_when_named()
    {
        const string Text = "menu,choice,weight\nab,a,3\nab,b,0.5\nab,a,1.5";
        Assert.False(Read(Text, new()).HasWeights);
        Assert.Equal([1.5, 3, 0.5], Read(Text, new() { WeightColumn = "weight" }).Samples[0].Weights!);
        Assert.Contains("-WeightColumn", Assert.Single(_warnings));
    }

    [Fact]
    public void Parameters_of_two_layouts_are_refused() =>
        Stages.Fails("ConflictingLayouts", () => Read(Long, LongForm with { MenuColumn = "alt" }));

    [Theory]
    [InlineData(
        "trip,mode,picked\n1,a,1\n1,b,0\n2,a,1\n2,c,0",
        "-CaseColumn trip -AlternativeColumn mode -ChosenColumn picked"
    )]
    [InlineData("av_a,av b's,picked\n1,1,a\n1,1,b's", "-AvailableColumn av_a,'av b''s' -ChoiceColumn picked")]
    [InlineData("left,right,choice\ntea,milk,tea\nmilk,tea,milk", "-OptionColumn left,right")]
    [InlineData("set,choice\nab,a\nab,b", "-MenuColumn set")]
    public void The_error_ends_in_the_parameters_that_read_the_table(string text, string parameters) =>
        Assert.EndsWith($"Try: {parameters}", Stages.Fails("ColumnNotFound", () => Read(text, new())).Message);

    [Theory]
    [InlineData("trip,alt,route,choice\n1,1,a,1\n1,2,b,0\n2,1,b,1\n2,2,c,0")]
    [InlineData("av_a,av_b,choice\n1,1,1\n1,1,2")]
    [InlineData("av_a,av_b,choice\n1,1,a\n1,1,c")]
    [InlineData("left,middle,right,choice\na,b,c,a\nb,c,a,b")]
    [InlineData("set,last_set,choice\nab,abc,a\nab,ab,b")]
    [InlineData("home,away,wins,losses\na,b,3,4\nb,c,5,6")]
    [InlineData("a,b,c\n3,4,\n,5,6")]
    public void In_doubt_the_error_points_to_the_layouts(string text) =>
        Assert.EndsWith("docs/your-data.md.", Stages.Fails("ColumnNotFound", () => Read(text, new())).Message);

    [Theory]
    [InlineData("#DIV/0!")]
    [InlineData("#NAME?")]
    public void A_broken_tally_is_not_taken_for_an_alternative_that_was_not_offered(string cell)
    {
        RumTestException error = Stages.Fails("MissingValue", () =>
            Read($"a,b,c\n3,4,#N/A\n{cell},5,6", new() { TallyColumn = ["*"] })
        );
        Assert.Contains("line 3, column 'a'", error.Message);
    }

    [Fact]
    public void Swissmetro_is_read_in_the_order_of_its_codes()
    {
        string path = TestFiles.Outside("outside/swissmetro.dat");
        Stages.Fails("ChoiceNotInMenu", () =>
            ReadFile(path, new() { AvailableColumn = ["*_AV"], SkipIncomplete = true })
        );
        ChoiceData data = ReadFile(
            path,
            new() { AvailableColumn = ["TRAIN_AV", "SM_AV", "CAR_AV"], SkipIncomplete = true }
        );
        Assert.Equal(10_719, data.SampleSize);
        Assert.Equal(0, KsTest.Run(new MenuDesign(data), new(), RunContext.Silent).Statistic, 1e-9);
    }

    [Fact]
    public void Yogurt_has_one_menu()
    {
        string path = TestFiles.Outside("outside/yogurt_long.csv");
        ChoiceData data = ReadFile(path, new() { CaseColumn = ["chid"], ClusterColumn = ["id"] });
        Assert.Equal((1, (File.ReadLines(path).Count() - 1) / 4), (data.MenuCount, data.SampleSize));
        Assert.Empty(_warnings);
    }

    [Fact]
    public void An_unused_flag_of_availability_is_pointed_out()
    {
        Read("case,alt,chosen,AV\n1,a,1,1\n1,b,0,0\n1,c,0,0", new() { CaseColumn = ["case"] });
        Assert.Matches("line 3, column 'AV'.*-AvailableColumn", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData(Weighting.Equal, 402.125457)]
    [InlineData(Weighting.SampleSize, 115.583543)]
    public void ModeCanada_gives_the_reference_statistic(Weighting weighting, double expected)
    {
        ChoiceData data = ReadFile(TestFiles.Outside("outside/ModeCanada.rda"), new() { CaseColumn = ["case"] });
        Assert.Equal((4324, 6), (data.SampleSize, data.MenuCount));
        Assert.Equal(
            expected,
            KsTest.Run(new MenuDesign(data), new() { Weighting = weighting }, RunContext.Silent).Statistic,
            1e-6
        );
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("Beer", 6.897260)]
    [InlineData("Instrument", 18.025915)]
    public void Trials_in_a_tibble_give_the_reference_statistic(string domain, double expected)
    {
        string path = TestFiles.Outside("outside/MG_2019_trials.rda");
        ChoiceData[] domains = ChoiceTableReader.Read(
            path,
            new() { MenuColumn = "set", GroupBy = ["domain"] },
            new(),
            RunContext.Silent
        );
        ChoiceData data = Assert.Single(domains, data => data.Group == domain);
        Assert.Equal(expected, KsTest.Run(new MenuDesign(data), new(), RunContext.Silent).Statistic, 1e-6);
    }

    private ChoiceData Read(string text, ChoiceImportOptions options) =>
        ReadFile(_scratch.Write("choices.csv", text), options);

    private ChoiceData ReadFile(string path, ChoiceImportOptions options) =>
        Assert.Single(ChoiceTableReader.Read(path, options, new(), new RunContext { Warn = _warnings.Add }));
}
