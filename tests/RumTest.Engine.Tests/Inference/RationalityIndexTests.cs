using System.Globalization;

namespace RumTest.Tests.Inference;

public sealed class RationalityIndexTests : IDisposable
{
    private static readonly IndexOptions ThreeIndices = new()
    {
        Indices = [RationalityIndex.Afriat, RationalityIndex.HoutmanMaks, RationalityIndex.Varian],
    };

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData(2, 3)]
    [InlineData(3, 3)]
    [InlineData(2, 30)]
    [InlineData(4, 30)]
    public void The_indices_agree_with_a_search_over_all_rankings_and_subsets(int goods, int range)
    {
        // Small whole numbers give many ties, and costs that are exact.
        var random = new Random(goods * range);
        Purchase[][] people = [.. Enumerable.Range(0, 150).Select(_ => Shopper(random, 8, goods, range))];
        RationalityIndices[] results = Measure(Budgets(people), ThreeIndices);
        foreach ((RationalityIndices result, Purchase[] choices) in results.Zip(people))
        {
            int n = choices.Length;
            double Saving(int t, int s) => 1 - (choices[t].CostOf(choices[s]) / choices[t].CostOf(choices[t]));
            bool Holds(ulong kept) => SatisfiesGarp(kept, Saving);
            int largest = Subsets(n).OrderByDescending(BitSet.Size).First(Holds).Size();
            ulong dropped = BitSet.FromIndices(result.Drop!.Select(label => (int)Number(label) - 1));

            Assert.Equal(1 - CheapestRanking(n, Saving, Math.Max), result.Afriat!.Value, 1e-12);
            Assert.Equal(1 - (CheapestRanking(n, Saving, (a, b) => a + b) / n), result.Varian!.Value, 1e-12);
            Assert.Equal((double)largest / n, result.HoutmanMaks);
            Assert.Equal(largest == n, result.Garp);
            Assert.Equal(n - largest, dropped.Size());
            Assert.True(Holds(BitSet.All(n) & ~dropped));
        }

        Assert.Contains(results, result => result.Drop!.Count > 1);
        Assert.True(range > 3 || results.Any(result => result is { Garp: false, Afriat: 1, Varian: 1 }));
    }

    [Fact]
    public void The_search_and_the_solver_find_the_cheapest_ranking_where_cycles_are_long()
    {
        const int N = 12;
        var random = new Random(1);
        (int, int)[] pairs = [.. from t in Enumerable.Range(0, N) from s in Enumerable.Range(0, t) select (t, s)];
        for (int trial = 0; trial < 30; trial++)
        {
            // A tournament has no cycle of two.
            double[][] costs = [.. Enumerable.Range(0, N).Select(_ => new double[N])];
            foreach ((int t, int s) in pairs)
            {
                (int from, int to) = random.Next(2) == 0 ? (t, s) : (s, t);
                costs[from][to] = Math.Pow(random.NextDouble(), 1 + (trial % 5));
            }

            var graph = new StepGraph(costs, (_, _) => true);
            var search = new CutSearch(graph);
            CutSearch.Run(_ => [search], TimeSpan.MaxValue, RunContext.Silent);
            double cheapest = CheapestRanking(N, (t, s) => costs[t][s], (a, b) => a + b);
            Assert.True(search.IsProven);
            Assert.Equal(cheapest, search.Cost, 1e-10);
            Assert.Equal(CheapestRanking(N, (t, s) => costs[t][s], Math.Max), CommonCut.Of(costs, RunContext.Silent));
            if (trial is 0 or 4)
            {
                Assert.Equal(cheapest, BySolverAlone(graph).Sum(), 1e-9);
            }
        }
    }

    [Fact]
    public void Menus_agree_with_a_search_over_all_rankings()
    {
        var random = new Random(2);
        MenuPick[][] people = [.. Enumerable.Range(0, 250).Select(i => Picks(random, 1 + (i % 9)))];
        int[][] ranks =
        [
            .. Enumerable.Range(0, 256)
                .Select(code => new[] { code % 4, code / 4 % 4, code / 16 % 4, code / 64 })
                .Where(rank => rank.Distinct().Count() == 4),
        ];
        Panel panel = Menus(people);
        RationalityIndices[] results = Measure(panel, new() { Replications = 300 });
        RevealedPreference[] verdicts = [.. AxiomCheck.Of(panel, RunContext.Silent)];
        foreach (var (result, verdict, picks) in results.Zip(verdicts, people))
        {
            long total = picks.Sum(pick => pick.Times);
            long most = ranks.Max(rank =>
                picks.Where(pick => BestOf(pick.Menu, rank) == pick.Alternative).Sum(pick => pick.Times)
            );
            bool breaksWarp = picks.Any(a =>
                picks.Any(b => a.Alternative != b.Alternative && a.Menu.Has(b.Alternative) && b.Menu.Has(a.Alternative))
            );
            string ChoicesOf(int[] rank) => string.Concat(picks.Select(pick => BestOf(pick.Menu, rank)));
            int rational = ranks.DistinctBy(ChoicesOf).Count();
            double possible = picks.Aggregate(1.0, (count, pick) => count * Math.Pow(pick.Menu.Size(), pick.Times));

            Assert.Equal((total, (double)most / total), (result.ChoiceCount, result.HoutmanMaks!.Value));
            Assert.Equal((!breaksWarp, most == total, most == total), (verdict.Warp, verdict.Sarp, verdict.Garp));
            Assert.Equal((rational < possible, rational < possible), (verdict.CanFail, result.CanFail));
            Assert.Equal(1 - (rational / possible), result.Power!.Value, 0.1);
            Assert.Equal((null, null), (result.Afriat, result.Varian));
        }

        Assert.Contains(verdicts, verdict => verdict is { Warp: true, Sarp: false });
    }

    [Fact]
    public void Power_is_the_chance_that_both_choices_lie_inside_the_other_budget()
    {
        // The budgets cross where a third of the spending is on the dear good, so each is inside with chance 1/3.
        Purchase[] crossing = [new([1, 2], [2, 2]), new([2, 1], [2, 2])];
        Purchase[] apart = [new([1, 2], [2, 2]), new([2, 1], [20, 20])];
        RationalityIndices[] results = Measure(Budgets([crossing, apart]), new() { Replications = 100_000 });
        Assert.Equal(1.0 / 9, results[0].Power!.Value, 0.004);
        Assert.Equal((0, false), (results[1].Power!.Value, results[1].CanFail));
    }

    [Fact]
    public void Power_counts_long_cycles_as_another_simulation_does()
    {
        const int Draws = 20_000;
        double[][] prices = [[4, 3, 9], [9, 4, 3], [3, 9, 4], [5, 5, 5]];
        var random = new Random(3);
        int failures = Enumerable.Range(0, Draws).Count(_ =>
        {
            Purchase[] choices = [.. prices.Select(price => new Purchase(price, UniformBundle(price)))];
            return !SatisfiesGarp(0b1111, (t, s) => 1 - choices[t].CostOf(choices[s]));
        });
        Purchase[] person = [.. prices.Select(price => new Purchase(price, UniformBundle(price)))];
        double? power = Measure(Budgets([person]), new() { Replications = Draws })[0].Power;
        Assert.Equal((double)failures / Draws, power!.Value, 0.012);

        double[] UniformBundle(double[] price)
        {
            double[] cuts = [.. new[] { random.NextDouble(), random.NextDouble() }.Order()];
            return [cuts[0] / price[0], (cuts[1] - cuts[0]) / price[1], (1 - cuts[1]) / price[2]];
        }
    }

    [Fact]
    public void Threads_change_nothing()
    {
        var random = new Random(4);
        Panel panel = Budgets([.. Enumerable.Range(0, 300).Select(_ => Shopper(random, 10, 3, 30))]);
        IEnumerable<string> On(int threads) =>
            IndexMeasure.Of(panel, new() { Replications = 20 }, new RunContext { Threads = threads })
                .Select(r => $"{r.Cluster} {r.Afriat} {r.HoutmanMaks} {r.Varian} {r.Power} {r.Drop}");
        Assert.Equal(On(1), On(3));
    }

    [Fact]
    public void Past_the_time_limit_there_are_bounds_and_a_warning_but_no_value()
    {
        Panel panel = Budgets([Shopper(new Random(5), 400, 5, 100)]);
        List<string> warnings = [];
        IndexOptions options = ThreeIndices with { TimeLimit = TimeSpan.FromSeconds(0.2) };
        RationalityIndices result = IndexMeasure.Of(panel, options, new() { Warn = warnings.Add }).Single();
        Assert.True(result is { Afriat: > 0, HoutmanMaks: null, Varian: null, Drop: null });
        Assert.True(result.VarianLower >= result.Afriat);
        Assert.True(result.HoutmanMaksLower < result.HoutmanMaksUpper && result.VarianLower < result.VarianUpper);
        Assert.Equal(2, warnings.Count(warning => warning.Contains("-TimeLimit", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_people_of_Choi_and_others_have_the_indices_that_Mononen_published()
    {
        IEnumerable<string> rows =
            from line in File.ReadLines(TestFiles.Outside("outside/choi-2014-choices.csv"))
            let cells = line.Split(',')
            where !cells.Contains("")
            from t in Enumerable.Range(1, 25)
            select $"{cells[0]},{cells[t]},{cells[t + 25]},{cells[t + 50]},{cells[t + 75]}\n";
        var layout = new BudgetImportOptions { InterceptColumn = ["most_x", "most_y"], QuantityColumn = ["x", "y"] };
        string path = _scratch.Write("choi.csv", "cluster,most_x,most_y,x,y\n" + string.Concat(rows));
        Dictionary<string, double[]> published = File.ReadLines(TestFiles.Outside("outside/choi-2014-indices.csv"))
            .Skip(1)
            .Select(line => line.Split(','))
            .ToDictionary(cells => cells[0], cells => Array.ConvertAll(cells[1..], Number));

        // This person has one violation, of two steps. The published Varian index cuts both, but the cheaper one,
        // which sets the published Afriat index, is enough.
        published["12586501"][2] = published["12586501"][0] / 25;

        BudgetData data = Reference.Table(path, options: layout);
        RationalityIndices[] results = Measure(BudgetPanel.Of(data, null), ThreeIndices);
        Assert.Equal(1182, results.Length);
        foreach (RationalityIndices result in results)
        {
            double[] losses = published[result.Cluster!];
            Assert.Equal(1 - losses[0], result.Afriat!.Value, 1e-12);
            Assert.Equal(1 - losses[1], result.HoutmanMaks!.Value, 1e-12);
            Assert.Equal(1 - losses[2], result.Varian!.Value, 1e-12);
        }
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static RationalityIndices[] Measure(Panel panel, IndexOptions options) =>
        [.. IndexMeasure.Of(panel, options, RunContext.Silent)];

    private static Purchase[] Shopper(Random random, int count, int goods, int range)
    {
        double[] Draw() => [.. Enumerable.Range(0, goods).Select(_ => (double)random.Next(1, range + 1))];

        // Bundles of one size keep the budgets crossing.
        double[] Bundle()
        {
            double[] bundle = Draw();
            bundle[^1] = (goods * range) - bundle[..^1].Sum() - random.Next(range);
            random.Shuffle(bundle);
            return bundle;
        }

        return [.. Enumerable.Range(0, count).Select(_ => new Purchase(Draw(), Bundle()))];
    }

    private static MenuPick[] Picks(Random random, int count)
    {
        ulong[] menus = [.. Subsets(4).Where(menu => menu.Size() > 1)];
        IEnumerable<MenuPick> picks =
            from menu in random.GetItems(menus, count)
            select new MenuPick(menu, random.GetItems(menu.ToIndices(), 1)[0], random.GetItems([1, 1, 1, 2, 5], 1)[0]);
        return [.. picks];
    }

    private static int BestOf(ulong menu, int[] rank) => menu.ToIndices().MinBy(alternative => rank[alternative]);

    private static IEnumerable<ulong> Subsets(int count) => Enumerable.Range(0, 1 << count).Select(set => (ulong)set);

    /// <summary>By the definition: no strict step has a way back.</summary>
    private static bool SatisfiesGarp(ulong kept, Func<int, int, double> saving)
    {
        int[] choices = kept.ToIndices();
        ulong[] reach = new ulong[choices.DefaultIfEmpty().Max() + 1];
        foreach (int t in choices)
        {
            reach[t] = BitSet.FromIndices(choices.Where(s => saving(t, s) >= 0));
        }

        BitSet.CloseTransitively(reach);
        return !choices.Any(t => choices.Any(s => s != t && saving(t, s) > 0 && reach[s].Has(t)));
    }

    /// <summary>Over all rankings, where each budget shrinks until it affords nothing ranked above it.</summary>
    private static double CheapestRanking(int count, Func<int, int, double> saving, Func<double, double, double> join)
    {
        double[] cheapest = new double[1 << count];
        foreach (ulong top in Subsets(count).Skip(1))
        {
            cheapest[top] = double.PositiveInfinity;
            foreach (int last in top.Members())
            {
                ulong above = top & ~BitSet.Of(last);
                double cut = 0;
                foreach (int s in above.Members())
                {
                    cut = Math.Max(cut, saving(last, s));
                }

                cheapest[top] = Math.Min(cheapest[top], join(cheapest[above], cut));
            }
        }

        return cheapest[^1];
    }

    private static double[] BySolverAlone(StepGraph graph)
    {
        List<Step[]> cycles = [];
        double[] cut = new double[graph.Count];
        while (graph.Violations(cut, RunContext.Silent) is { Count: > 0 } more)
        {
            cycles.AddRange(more);
            cut = new CoverProgramme(new CycleCover(graph.Count, cycles)).Solve(graph.FullCut(), RunContext.Silent);
        }

        return cut;
    }

    private static Panel Menus(MenuPick[][] people)
    {
        IEnumerable<MenuSample> samples =
            from person in Enumerable.Range(0, people.Length)
            from pick in people[person]
            group new MenuChoice(pick.Alternative, person, pick.Times) by pick.Menu into menu
            select new MenuSample(menu.Key, [.. menu]);
        var data = new ChoiceData(null, ["a", "b", "c", "d"], samples, true, new("test"))
        {
            ClusterNames = [.. people.Select((_, person) => $"{person}")],
        };
        return MenuPanel.Of(data, null);
    }

    private Panel Budgets(Purchase[][] people)
    {
        string[] goods = [.. people[0][0].Prices.Select((_, good) => $"g{good}")];
        string header = $"cluster,price_{string.Join(",price_", goods)},quantity_{string.Join(",quantity_", goods)}\n";
        IEnumerable<string> rows =
            from person in Enumerable.Range(0, people.Length)
            from choice in people[person]
            let numbers = choice.Prices.Concat(choice.Bundle).Select(x => x.ToString(CultureInfo.InvariantCulture))
            select $"{person},{string.Join(',', numbers)}\n";
        return BudgetPanel.Of(Reference.Table(_scratch.Write("lab.csv", header + string.Concat(rows))), 1e-9);
    }

    private sealed record Purchase(double[] Prices, double[] Bundle)
    {
        public double CostOf(Purchase other)
        {
            double cost = 0;
            for (int good = 0; good < Prices.Length; good++)
            {
                cost += Prices[good] * other.Bundle[good];
            }

            return cost;
        }
    }
}
