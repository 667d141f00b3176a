namespace RumTest.Tests.Data;

public sealed class ChoiceLayoutPropertyTests : IDisposable
{
    private static readonly string[] Names = ["air", "bus", "car", "train"];

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(1, false, false)]
    [InlineData(2, true, false)]
    [InlineData(3, false, true)]
    [InlineData(4, true, true)]
    public void Random_choices_give_the_same_data_and_statistic_in_every_layout(int seed, bool outside, bool weighted)
    {
        var random = new Random(seed);
        Trial[] trials = [.. Enumerable.Range(0, 240).Select(i => Draw(random, i, outside))];
        var common = new ChoiceImportOptions
        {
            GroupBy = ["arm"],
            ClusterColumn = ["person"],
            WeightColumn = weighted ? "w" : "",
        };

        // The plain table spells the outside option out.
        ChoiceData[] expected = Read(
            "menu,choice",
            t => [$"{string.Join(' ', t.Menu)}{(outside ? " none" : "")},{t.Choice}"],
            common
        );
        Assert.All(expected, data => Assert.Equal((120, weighted), (data.SampleSize, data.HasWeights)));
        Assert.True(Statistic(expected[0]) > 0);
        common = common with { OutsideOption = outside ? "none" : null };
        Trial[] menus = [.. trials.DistinctBy(t => t.MenuId)];
        ChoiceImportOptions longForm = common with { CaseColumn = ["task"] };

        Check("menu,choice", t => [$"{string.Join('|', t.Menu)},{t.Choice}"], common);
        Check("task,alt,chosen", t => t.Menu.Select(name => $"{t.Task},{name},{Bit(name == t.Choice)}"), longForm);
        Check(
            "task,alt,chosen,av",
            t => Names.Select(name => $"q{t.Task},{name},{name == t.Choice},{(t.Menu.Contains(name) ? "yes" : "no")}"),
            longForm with
            {
                CaseColumn = ["person", "task"],
                AvailableColumn = ["av"],
            }
        );
        Check(
            "task,alt,n",
            t => t.Menu.Append(t.Choice).Distinct().Select(name => $"{t.Task},{name},{Bit(name == t.Choice)}"),
            longForm with
            {
                TallyColumn = ["n"],
            }
        );
        Check(
            "av_air,av_bus,av_car,av_train,choice",
            t => [$"{Available(t)},{t.Choice}"],
            common with
            {
                AvailableColumn = ["av_*"],
            }
        );
        Check(
            "air_AV,bus_AV,car_AV,train_AV,choice",
            t => [$"{Available(t)},{(t.Choice == "none" ? "none" : 4 - Array.IndexOf(Names, t.Choice))}"],
            common with
            {
                AvailableColumn = ["train_AV", "car_AV", "bus_AV", "air_AV"],
            }
        );
        Check("o1,o2,o3,o4,choice", t => [$"{Options(t)},{t.Choice}"], common with { OptionColumn = ["o?"] });
        Check(
            "o1,o2,o3,o4,n1,n2,n3,n4,last",
            t => [$"{Options(t)},{Padded(t.Menu.Select(name => Bit(name == t.Choice)))},{Bit(t.Choice == "none")}"],
            common with
            {
                OptionColumn = ["o?"],
                TallyColumn = outside ? ["n?", "last"] : ["n?"],
            }
        );
        Check(
            "n_air,n_bus,n_car,n_train,n_none",
            t =>
                [
                    $"{Padded(Names.Select(name => t.Menu.Contains(name) ? Bit(name == t.Choice) : ""))},{(outside ? Bit(t.Choice == "none") : "")}",
                ],
            common with
            {
                TallyColumn = ["n_*"],
            }
        );
        CheckIds("id,menu", t => [string.Join(' ', t.Menu)]);
        CheckIds("menu,alternative", t => t.Menu);
        CheckIds("menu,air,bus,car,train", t => [Available(t)]);
        CheckIds("menu,item1,item2,item3,item4", t => [Options(t)]);

        void CheckIds(string header, Func<Trial, IEnumerable<string>> rows)
        {
            IEnumerable<string> lines = menus.SelectMany(t => rows(t).Select(row => $"{t.MenuId},{row}"));
            string path = _scratch.Write("menus.csv", string.Join('\n', lines.Prepend(header)));
            Check("menu,choice", t => [$"{t.MenuId},{t.Choice}"], common with { MenuPath = path });
        }

        void Check(string header, Func<Trial, IEnumerable<string>> rows, ChoiceImportOptions options)
        {
            ChoiceData[] actual = Read(header, rows, options);
            Assert.Equal(expected.Select(data => data.Hash), actual.Select(data => data.Hash));
            Assert.Equal(Statistic(expected[0]), Statistic(actual[0]));
        }

        ChoiceData[] Read(string header, Func<Trial, IEnumerable<string>> rows, ChoiceImportOptions options)
        {
            string[] lines = [.. trials.SelectMany(t => rows(t).Select(row => $"{t.Arm},{t.Person},{t.Weight},{row}"))];
            random.Shuffle(lines);
            string path = _scratch.Write("choices.csv", $"arm,person,w,{header}\n{string.Join('\n', lines)}");
            return ChoiceTableReader.Read(path, options, new(), new RunContext { Warn = Assert.Fail });
        }
    }

    private static Trial Draw(Random random, int index, bool outside)
    {
        int id = random.Next(1, 16);
        string[] menu = [.. Names.Where((_, i) => ((id >> i) & 1) == 1)];
        random.Shuffle(menu);
        string choice = outside && random.Next(4) == 0 ? "none" : menu[0];
        random.Shuffle(menu);
        return new Trial(index / 120, index % 120 / 6, index % 6, random.Next(1, 9), id, menu, choice);
    }

    private static double Statistic(ChoiceData data) =>
        KsTest.Run(new MenuDesign(data), new(), RunContext.Silent).Statistic;

    private static string Bit(bool value) => value ? "1" : "0";

    private static string Available(Trial trial) => Padded(Names.Select(name => Bit(trial.Menu.Contains(name))));

    private static string Options(Trial trial) => Padded(trial.Menu);

    private static string Padded(IEnumerable<string> cells) => string.Join(',', cells.Concat(["", "", ""]).Take(4));

    private sealed record Trial(int Arm, int Person, int Task, int Weight, int MenuId, string[] Menu, string Choice);
}
