namespace RumTest.Tests.Inference;

public sealed class RevealedPreferenceTests : IDisposable
{
    private const string Header = "cluster,price_a,price_b,price_c,quantity_a,quantity_b,quantity_c\n";

    private readonly Scratch _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void The_axioms_agree_with_a_search_over_all_cycles_in_whole_numbers()
    {
        var random = new Random(1);
        (int[] P, int[] Q)[][] people =
        [
            .. Enumerable
                .Range(0, 4000)
                .Select(_ =>
                    Enumerable
                        .Range(0, 4)
                        .Select(_ => (random.GetItems([1, 2, 3, 5], 3), random.GetItems([1, 2, 4], 3)))
                        .ToArray()
                ),
        ];
        people[0] = [([1, 1, 2], [8, 1, 8]), ([2, 1, 1], [8, 8, 1]), ([1, 2, 1], [1, 8, 8]), ([9, 9, 9], [9, 9, 9])];
        people[1] = [([4, 3, 9], [2, 1, 1]), ([9, 4, 3], [1, 2, 1]), ([3, 9, 4], [1, 1, 2]), ([9, 9, 9], [9, 9, 9])];
        BudgetData data = Reference.Table(
            _scratch.Write(
                "lab.csv",
                Header
                    + string.Concat(
                        people.SelectMany(
                            (choices, i) =>
                                choices.Select(choice => $"{i},{string.Join(',', choice.P.Concat(choice.Q))}\n")
                        )
                    )
            )
        );
        int[][] cycles =
        [
            .. Enumerable
                .Range(0, 625)
                .Select(code => new[] { code % 5, code / 5 % 5, code / 25 % 5, code / 125 }.Where(t => t < 4).ToArray())
                .Where(cycle => cycle.Length > 1 && cycle.Distinct().Count() == cycle.Length),
        ];
        var patterns = new HashSet<(bool, bool, bool)>();
        foreach (
            (RevealedPreference verdict, (int[] P, int[] Q)[] choices) in AxiomCheck
                .Of(BudgetPanel.Of(data, 1e-9), RunContext.Silent)
                .Zip(people)
        )
        {
            int[] Savings(int[] cycle) =>
                [
                    .. cycle.Select(
                        (t, i) =>
                            choices[t]
                                .P.Select(
                                    (price, l) =>
                                        price * (choices[t].Q[l] - choices[cycle[(i + 1) % cycle.Length]].Q[l])
                                )
                                .Sum()
                    ),
                ];
            bool BreaksSarp(int[] cycle) =>
                Savings(cycle).Min() >= 0 && cycle.Any(t => !choices[t].Q.SequenceEqual(choices[cycle[0]].Q));
            bool BreaksGarp(int[] cycle) => Savings(cycle).Min() >= 0 && Savings(cycle).Max() > 0;
            Assert.Equal(
                (
                    !cycles.Any(cycle => cycle.Length == 2 && BreaksSarp(cycle)),
                    !cycles.Any(BreaksSarp),
                    !cycles.Any(BreaksGarp)
                ),
                (verdict.Warp, verdict.Sarp, verdict.Garp)
            );
            int[] evidence = [.. verdict.Cycle.Select(period => data.Periods.IndexOf(period))];
            Assert.True(
                !verdict.Garp ? BreaksGarp(evidence)
                : !verdict.Sarp ? BreaksSarp(evidence)
                : evidence.Length == 0
            );
            patterns.Add((verdict.Warp, verdict.Sarp, verdict.Garp));
        }

        Assert.Superset(
            new HashSet<(bool, bool, bool)>
            {
                (true, true, true),
                (false, false, true),
                (false, false, false),
                (true, false, false),
            },
            patterns
        );
    }

    [Fact]
    public void The_experiment_is_judged_on_the_bundles_that_were_chosen() =>
        Assert.Equal(
            91,
            AxiomCheck.Of(BudgetPanel.Of(Reference.Experiment(), 1e-9), RunContext.Silent).Count(person => person.Garp)
        );

    [Fact]
    public void Budgets_of_ones_own_import_and_export_but_are_refused_by_the_population_test()
    {
        BudgetData data = Reference.Table(
            _scratch.Write("lab.csv", "period," + Header + "1,ann,1,2,1,1,1,1\n1,bob,2,1,1,1,1,1\n2,bob,2,1,1,1,1,1\n")
        );
        Assert.Matches(
            "line 3, column 'price_a'.*everyone faces.*Test-RevealedPreference",
            Stages.Fails("PriceVaries", () => data.Test()).Message
        );
        BudgetTableWriter.Write(data, _scratch["again.csv"], overwrite: false, RunContext.Silent);
        Assert.Equal(data.Hash, Reference.Table(_scratch["again.csv"]).Hash);
    }

    [Fact]
    public void A_cross_section_is_refused() =>
        Stages.Fails("NoClusters", () =>
            AxiomCheck.Of(BudgetPanel.Of(Designs.Small(1), 1e-9), RunContext.Silent).ToArray()
        );
}
