namespace RumTest.Tests.Data;

public sealed class ChoiceMisreadTests : IDisposable
{
    private const string Counts = "a b,a,9\na b,b,3\nb c,b,7\nb c,c,5\n";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("N")]
    [InlineData("Freq")]
    [InlineData("Anzahl")]
    [InlineData("times_chosen")]
    [InlineData("shoppers")]
    public void Counts_under_another_name_are_pointed_out_until_switched_off(string name)
    {
        Read($"menu,choice,{name}\n{Counts}");
        Read($"menu,choice,{name}\n{Counts}", new() { CountColumn = "" });
        Assert.Contains($"'{name}' looks like counts", Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("menu,choice,age\n" + Counts)]
    [InlineData("menu,choice,n\na b,a,1\na b,a,2\na b,b,3\n")]
    [InlineData("menu,choice,score\na b,a,7\na b,a,2\na b,b,30\n")]
    [InlineData("cluster,menu,choice,score\n1,a b,a,7\n1,b c,b,2\n2,a b,b,30\n")]
    [InlineData("menu,choice,count\nTotal Shell,Shell,5\nTotal Shell,Total,5\nTotal,Total,10\n")]
    [InlineData("menu,choice,count\na b,a,5\na b,b,5\na,a,10\n")]
    public void Look_alikes_are_silent(string text)
    {
        Read(text);
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData(Counts + "TOTAL,TOTAL,24\n", "'TOTAL'")]
    [InlineData(Counts + "Grand Total,,24\n", "'Grand Total'")]
    [InlineData(Counts + ",Gesamt,24\n", "'Gesamt'")]
    [InlineData("a b,a,9\na b,b,3\na b,Sum,12\nb c,b,7\nb c,c,5\nb c,Sum,12\nAll,All,24\n", "'Sum'")]
    public void Totals_that_add_up_are_left_out(string rows, string label)
    {
        ChoiceData data = Assert.Single(Read("menu,choice,count\n" + rows));
        Assert.Equal([9, 3, 7, 5], KsTest.Run(new MenuDesign(data), new(), RunContext.Silent).Fit.Counts);
        Assert.Contains(label, Assert.Single(_warnings));
    }

    [Theory]
    [InlineData("menu,choice,count\nTotal,Total,24\n" + Counts, null, "line 2, column 'menu'")]
    [InlineData("menu,choice,count\n" + Counts + "Total,a,9\n", null, "line 6, column 'menu'")]
    [InlineData("menu,choice,count\n" + Counts + "Razem,Razem,24\n", null, "'Razem'")]
    [InlineData("arm,menu,choice,count\nx,a b,a,2\ny,a b,a,3\nAll,a b,a,5\n", "arm", "'All'")]
    [InlineData("cluster,menu,choice,count\n1,a b,a,2\n2,a b,a,4\nMean,a b,a,3\n", null, "'Mean'")]
    public void Other_totals_are_pointed_out(string text, string? group, string expected)
    {
        Read(text, new() { GroupBy = group is null ? null : [group] });
        Assert.Contains(_warnings, warning => warning.Contains(expected) && warning.Contains("looks like a total"));
    }

    private ChoiceData[] Read(string text, ChoiceImportOptions? options = null) =>
        ChoiceTableReader.Read(
            _scratch.Write("menus.csv", text),
            options ?? new(),
            new(),
            new RunContext { Warn = _warnings.Add }
        );
}
