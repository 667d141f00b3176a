using System.Globalization;

namespace RumTest.Tests.Data;

public sealed class SourcePrecisionTests : IDisposable
{
    private const string Header = "period,cluster,quantity_a,quantity_b,price_a,price_b";
    private const int People = 40;

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("stata")]
    [InlineData("piped")]
    [InlineData("promoted")]
    [InlineData("G17")]
    [InlineData("G15")]
    [InlineData("G9")]
    [InlineData("shortest")]
    public void A_tie_survives_floats_unless_a_tolerance_is_given(string form)
    {
        BudgetData data = Read(form, Header, Tied());
        Assert.Equal(0, Passing(data, null));
        Assert.InRange(Passing(data, 1e-9), 1, People);
        Assert.Equal(1e-6, AxiomCheck.Of(BudgetPanel.Of(data, null), RunContext.Silent).First().TieTolerance);
    }

    [Theory]
    [InlineData("G17")]
    [InlineData("G9")]
    [InlineData("G8")]
    [InlineData("F2")]
    public void Doubles_keep_the_fine_tolerance_however_they_are_printed(string format) =>
        Assert.Null(
            Printed(Header, Tied(), value => value.ToString(format, CultureInfo.InvariantCulture)).Origin.CostRounding
        );

    [Fact]
    public void Floats_that_lost_nothing_or_enter_no_cost_keep_it_too()
    {
        object[][] rows =
        [
            [1, 1, 70.2, 10.4, 1.25, 3.0, 1 / 3.0, 1 / 7.0],
        ];
        Assert.Null(Read("stata", Header + ",weight,instrument", rows).Origin.CostRounding);
    }

    [Fact]
    public void Patches_windows_composites_and_sweeps_follow_the_source()
    {
        const string Shares = "period,share_a,share_b,share_c,price_a,price_b,price_c,expenditure";
        object[][] rows =
        [
            .. Enumerable.Range(1, 3).Select(t => (object[])[t, 0.2, 0.3, 0.5, t / 7.0, 1.0 / t, 1.0, 9.0]),
        ];
        BudgetData data = Read("stata", Shares, rows);
        var groups = new Dictionary<string, string[]> { ["rest"] = ["b", "c"] };
        BudgetData merged = CompositeGoods.Merge(data.Select([0, 1]), groups, RunContext.Silent);
        PatchOptions given = new PatchOptions().WithTieTolerance(1e-9);
        Assert.Equal(1e-6, merged.Test().TieTolerance);
        Assert.Equal(1e-9, merged.Patches(given).TieTolerance);
        Assert.Equal(data.Hash, KeyOf(given));
        Assert.NotEqual(data.Hash, KeyOf(new()));

        string KeyOf(PatchOptions options) =>
            DomainCatalogue.JobsOf(data, new SweepWindows(null, 1, options))!.Single().HashData();
    }

    [Fact]
    public void The_experiment_gives_the_same_people_and_patches_from_floats()
    {
        string[] lines = File.ReadAllLines(TestFiles.Outside("experiment/budget-lines.csv"));
        object[][] rows =
        [
            .. lines
                .Skip(1)
                .Select(line =>
                    line.Split(',').Select(cell => (object)double.Parse(cell, CultureInfo.InvariantCulture)).ToArray()
                ),
        ];
        BudgetData floats = Read("stata", lines[0], rows);
        BudgetData doubles = Reference.Experiment();
        Assert.Equal(Passing(doubles, null), Passing(floats, null));
        Assert.Equal(
            doubles.Patches().Patches.Select(patch => patch.ToString()),
            floats.Patches().Patches.Select(patch => patch.ToString())
        );
        Assert.Equal(doubles.Patches().TieCount, floats.Patches().TieCount);
    }

    private static int Passing(BudgetData data, double? tolerance) =>
        AxiomCheck.Of(BudgetPanel.Of(data, tolerance), RunContext.Silent).Count(person => person.Garp);

    /// <summary>
    /// Each second bundle costs just what the first did, and the first is then cheaper, which breaks GARP.
    /// </summary>
    private static object[][] Tied() =>
        [
            .. Enumerable
                .Range(1, People)
                .SelectMany(person =>
                {
                    double price = Math.Sqrt(person + 0.1) / 7;
                    return (object[][])
                        [
                            [1, person, 3 * price, 0.0, 1.0, price],
                            [2, person, 0.0, 3.0, 1.0, 9 * price],
                        ];
                }),
        ];

    private BudgetData Read(string form, string header, object[][] rows)
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        return form switch
        {
            "stata" => Stored(Each(value => (float)value)),
            "promoted" => Stored(Each(value => (double)(float)value)),
            "piped" => BudgetFiles.Read(
                [TableOpeners.Of(new MemoryRows("rows", header.Split(','), Each(value => (float)value)))],
                null,
                new(),
                new(),
                RunContext.Silent
            ),
            "shortest" => Printed(header, rows, value => ((float)value).ToString(invariant)),
            _ => Printed(header, rows, value => ((double)(float)value).ToString(form, invariant)),
        };

        BudgetData Stored(object[][] cells) => Reference.Table(_scratch.Write("data.dta", StataFile.Of(header, cells)));

        object[][] Each(Func<double, object> change) =>
            [.. rows.Select(row => row.Select(cell => cell is double value ? change(value) : cell).ToArray())];
    }

    private BudgetData Printed(string header, object[][] rows, Func<double, string> print) =>
        Reference.Table(_scratch.Write("data.csv", header + "\n" + TableForms.Text(rows, number: print)));
}
