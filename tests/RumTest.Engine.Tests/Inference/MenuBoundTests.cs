using Google.OrTools.LinearSolver;

namespace RumTest.Tests.Inference;

public class MenuBoundTests
{
    public static MatrixTheoryData<int, string, bool> Kinds => new([1, 2, 3, 4], ["", "OneOf", "Tied"], [false, true]);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Bounds_are_those_of_a_programme_over_every_ranking(int seed, string several, bool joined)
    {
        var menus = RandomMenus.Of(seed, several == "" ? null : Enum.Parse<SeveralChosen>(several), joined);
        int[][] ranks =
        [
            .. menus.Ranks.Where(
                (rank, k) =>
                    seed switch
                    {
                        3 => rank[1] < rank[0],
                        4 => rank.Distinct().Count() == rank.Length && k % 3 == 0,
                        _ => true,
                    }
            ),
        ];
        GivenType[] listed =
        [
            .. ranks.Select(rank => new GivenType(
                string.Join('>', menus.Data.Alternatives.OrderBy(name => rank[name[0] - 'a']))
            )),
        ];
        KsTestResult test = menus.Test(TypeRequest.Of(Axiom.Sarp, seed == 3 ? ["b>a"] : null, seed == 4 ? listed : null));
        MenuBoundSetup setup = MenuBoundSetup.Of(test, new(), RunContext.Silent)!;
        double[] worth = [-20, 100, 0, 30];
        Dictionary<string, double> values = new() { ["a"] = -20, ["b"] = 100, ["d"] = 30 };

        AssertBounds(MenuBounds.OfChoice(setup, ["d", "a", "b", "c"], null, new(), RunContext.Silent)[0], rank =>
            Best(rank).Select(a => a == 3 ? 1.0 : 0)
        );
        AssertBounds(MenuBounds.OfChoice(setup, ["a", "b", "c", "d"], values, new(), RunContext.Silent)[0], rank =>
            Best(rank).Select(a => worth[a])
        );
        AssertBounds(MenuBounds.OfPreference(setup, "a>c", new(), RunContext.Silent), rank => [rank[0] < rank[2] ? 1 : 0]);
        AssertBounds(
            MenuBounds.OfPreference(setup, "b>d>a>c", new(), RunContext.Silent),
            rank => [rank[1] < rank[3] && rank[3] < rank[0] && rank[0] < rank[2] ? 1 : 0]
        );

        static int[] Best(int[] rank) => RandomMenus.BestIn(0b1111, rank).ToIndices();

        void AssertBounds(MenuBound found, Func<int[], IEnumerable<double>> valuesOf) =>
            Close.Equal(
                [Least(rank => valuesOf(rank).Min()), -Least(rank => -valuesOf(rank).Max())],
                [found.Lower, found.Upper],
                1e-5
            );

        double Least(Func<int[], double> cost)
        {
            using Solver solver = Solver.CreateSolver("GLOP");
            double mass = test.Fit.Mixture.Weights.Sum();
            Constraint[] rows = Array.ConvertAll(test.Fit.Fitted(), fitted =>
                solver.MakeConstraint(fitted / mass, fitted / mass)
            );
            foreach (int[] rank in ranks)
            {
                Variable weight = solver.MakeNumVar(0, 1, "");
                solver.Objective().SetCoefficient(weight, cost(rank));
                Array.ForEach(menus.PicksOf(rank), option => rows[option].SetCoefficient(weight, 1));
            }

            Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
            return solver.Objective().Value();
        }
    }

    [Fact]
    public void Bounds_and_intervals_from_pairs_match_the_reference()
    {
        ChoiceData[] domains = Reference.Menus("mms-domains", new() { GroupBy = ["domain"] });
        Assert.All(Reference.Rows("menu-bounds"), row =>
        {
            ChoiceData all = domains.Single(data => data.Group == row["domain"]);
            var pairs = new ChoiceData(
                null,
                all.Alternatives,
                all.Samples.Where(menu => menu.Members.Size() == 2),
                false,
                all.Origin
            );
            MenuBound found = Ask(pairs, row, new() { Interval = row["lower95"] == "" ? null : new(0.95, new()) });
            if (found.Interval is { } interval)
            {
                Close.Equal(
                    [row.Number("lower95"), row.Number("upper95")],
                    [interval.Lower!.Value, interval.Upper!.Value],
                    0.03
                );
            }
        });
    }

    [Fact]
    public void The_hotel_matches_the_reference()
    {
        ChoiceData hotel = Reference.Menus("hotels", new() { GroupBy = ["hotel"] })[4];
        Assert.All(Reference.Rows("hotel-bounds"), row =>
            Ask(hotel, row, new() { Test = new() { Weighting = Enum.Parse<Weighting>(row["weighting"]) } })
        );
    }

    [Fact]
    public void Bounds_that_meet_because_the_data_were_moved_say_so()
    {
        (ulong Menu, int Chosen)[] cycle = [(0b011, 0), (0b110, 1), (0b101, 2)];
        var data = new ChoiceData(
            null,
            ["a", "b", "c"],
            cycle.Select(at => new MenuSample(at.Menu, [new(at.Chosen, 0, 50)])),
            false,
            new("test")
        );
        List<string> warnings = [];
        var context = new RunContext { Warn = warnings.Add };
        MenuBoundSetup setup = MenuBoundSetup.Of(data, new(), context)!;
        Assert.False(MenuBounds.OfPreference(setup, "a>b", new(), context).IsNarrowedByFit);
        PreferenceBound moved = MenuBounds.OfPreference(setup, "a>b>c", new(), context);
        Assert.True(moved.IsNarrowedByFit);
        Close.Equal([1.0 / 3, 1.0 / 3], [moved.Lower, moved.Upper], 1e-7);
        Assert.Contains("narrow only because", Assert.Single(warnings));
    }

    [Fact]
    public void A_passed_time_limit_gives_bounds_that_hold_the_final_ones()
    {
        MenuBoundSetup setup = MenuBoundSetup.Of(Stored.Menus("sparse-16.csv"), new(), RunContext.Silent)!;
        PreferenceBound whole = MenuBounds.OfPreference(setup, "x1>x2>x3", new(), RunContext.Silent);
        PreferenceBound cut = MenuBounds.OfPreference(
            setup,
            "x1>x2>x3",
            new() { TimeLimit = TimeSpan.Zero },
            RunContext.Silent
        );
        Assert.Equal((true, false), (whole.IsFinal, cut.IsFinal));
        Assert.True(cut.Lower <= whole.Lower && whole.Upper <= cut.Upper);
    }

    /// <summary>Asks as the row's question says, and checks the bounds.</summary>
    private static MenuBound Ask(ChoiceData data, ReferenceRow row, BoundOptions options)
    {
        MenuBoundSetup setup = MenuBoundSetup.Of(data, options, RunContext.Silent)!;
        MenuBound found = row["question"].Split(' ') switch
        {
            [string ranking] => MenuBounds.OfPreference(setup, ranking, options, RunContext.Silent),
            [string chosen, "from", .. string[] menu] => MenuBounds.OfChoice(
                setup,
                menu,
                null,
                options,
                RunContext.Silent
            )[Array.IndexOf(menu, chosen)],
            var words => MenuBounds.OfChoice(
                setup,
                words[2..6],
                words[2..6].Zip(words[7..].Select(double.Parse)).ToDictionary(),
                options,
                RunContext.Silent
            )[0],
        };
        Close.Equal([row.Number("lower"), row.Number("upper")], [found.Lower, found.Upper], 1e-4);
        return found;
    }
}
