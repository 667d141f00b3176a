namespace RumTest.Tests.Data;

public sealed class ValueLabelTests : IDisposable
{
    private const string Header = "period,spending_a,spending_b,price_a,price_b,expenditure,instrument,weight";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("spending_a", 9999, "Refused")]
    [InlineData("price_b", 98, "don't know")]
    [InlineData("expenditure", 999998, "999998. Not applicable")]
    [InlineData("instrument", -7, "-7. refusal")]
    [InlineData("weight", 9, "keine Angabe")]
    public void A_code_for_no_answer_is_missing(string column, int code, string label)
    {
        string path = WithCode(column, code, label);
        Assert.Contains(
            $"observation 2, column '{column}'",
            Stages.Fails("MissingValue", () => Reference.Table(path)).Message
        );
        Assert.Equal(1, Reference.Table(path, options: new() { SkipIncomplete = true }).SampleSize);
    }

    [Theory]
    [InlineData(9997, "ei osaa sanoa", true)]
    [InlineData(9997, "9997. ei osaa sanoa", true)]
    [InlineData(3, "100 to 199", true)]
    [InlineData(9996, "5,000 or more", true)]
    [InlineData(0, "not asked", true)]
    [InlineData(0, "none", false)]
    [InlineData(5000, "5,000 or more", false)]
    [InlineData(999, "999+", false)]
    [InlineData(2500, "top-coded", false)]
    [InlineData(12, "12", false)]
    public void Another_label_leaves_the_number_and_warns_unless_they_agree(int code, string label, bool warns)
    {
        BudgetData data = Reference.Table(WithCode("spending_a", code, label), warnings: _warnings);
        Assert.Equal(code + 2, data.Samples[0].Spent![1]);
        Assert.Equal(warns ? 1 : 0, _warnings.Count);
        Assert.All(_warnings, warning => Assert.Contains($"'spending_a': {code} has the label '{label}'", warning));
    }

    [Theory]
    [InlineData("Lee", "Lee", "Lee (1)|Lee (2)|3", "codes 1 and 2")]
    [InlineData("3", "Lee", "3 (1)|Lee|3", "codes 3 and 1")]
    [InlineData("2", "1", "2|1|3", null)]
    [InlineData("1001", "1002", "1001|1002|3", null)]
    public void Codes_with_one_label_are_two_people_and_else_are_pointed_out(
        string first,
        string second,
        string people,
        string? warning
    )
    {
        string path = _scratch.Write(
            "who.dta",
            StataFile.Of(
                "who",
                [
                    [1],
                    [2],
                    [3],
                ],
                "who",
                (1, first),
                (2, second)
            )
        );
        Assert.Equal(people, Column(path, table => table.Identity(0)));
        Assert.Empty(_warnings);
        Assert.Equal($"{first}|{second}|3", Column(path, table => table.Label(0)));
        Assert.Equal(warning is null ? 0 : 1, _warnings.Count);
        Assert.All(_warnings, text => Assert.Contains(warning!, text));
    }

    private string Column(string path, Func<Table, string?> read)
    {
        using Table table = TableFile.Open(path, TableShape.Of(["who"], []), new(), new() { Warn = _warnings.Add });
        List<string?> labels = [];
        while (table.Next())
        {
            labels.Add(read(table));
        }

        return string.Join('|', labels);
    }

    private string WithCode(string column, int code, string label)
    {
        object[] sound = [1, 1, 2, 1, 2, 3, 4, 1];
        object[] coded = [.. sound];
        coded[Array.IndexOf(Header.Split(','), column)] = code;
        return _scratch.Write("coded.dta", StataFile.Of(Header, [sound, coded], column, (code, label)));
    }
}
