using Google.OrTools.LinearSolver;

namespace RumTest.Tests.Inference;

public class RationalShareTests
{
    [Fact]
    public void Survey_windows_match_the_reference()
    {
        BudgetData deflated = new AuthorsFolder(TestFiles.Outside("fes"), "DKSQ").Read(3, RunContext.Silent);
        Assert.All(Reference.Rows("rational-share"), row =>
        {
            var model = Enum.Parse<PreferenceModel>(row["model"]);
            BudgetData window =
                model == PreferenceModel.Utility ? row.Window : BudgetWindows.Between(deflated, row["first"], row["last"]);
            Assert.Equal(row.Number("share"), ShareOf(window.Patches(new() { Model = model }).Test()), 1e-6);
        });
    }

    [Fact]
    public void Menus_match_the_reference()
    {
        string path = TestFiles.Outside("menus/mms-domains.csv");
        ChoiceData[] domains = ChoiceTableReader.Read(path, new() { GroupBy = ["domain"] }, new(), RunContext.Silent);
        Assert.All(Reference.Rows("menus-more"), row =>
        {
            var design = new MenuDesign(domains.Single(domain => domain.Group == row["domain"]));
            Assert.Equal(row.Number("rational_share"), ShareOf(KsTest.Run(design, new(), RunContext.Silent)), 1e-6);
        });
    }

    [Theory]
    [MemberData(nameof(Designs.Seeds), 20, MemberType = typeof(Designs))]
    public void It_equals_one_programme_over_all_types(int seed)
    {
        PatchSet patches = Designs.Small(seed).Patches();
        KsTestResult test = patches.Test();
        using Solver solver = Solver.CreateSolver("CLP");
        Constraint[] rows = Array.ConvertAll(test.Fit.Estimate, share => solver.MakeConstraint(0, share));
        foreach (int[] type in BruteForce.RationalTypes(patches))
        {
            Variable mass = solver.MakeNumVar(0, 1, "");
            solver.Objective().SetCoefficient(mass, 1);
            Array.ForEach(type, option => rows[option].SetCoefficient(mass, 1));
        }

        solver.Objective().SetMaximization();
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        Assert.Equal(solver.Objective().Value(), ShareOf(test), 1e-6);
    }

    [Theory]
    [InlineData(100, 0, 1)]
    [InlineData(50, 50, 0.75)]
    [InlineData(0, 100, 0)]
    public void Three_budgets_with_choices_below_neither_or_both(int neither, int both, double expected)
    {
        PatchSet patches = new double[][] { [2, 1, 1], [1, 2, 1], [1, 1, 2] }.Patches();
        double[] byBelowCount = [neither, 0, both];
        double[] counts = [.. patches.Patches.Select(patch => byBelowCount[patch.Below.Count])];
        Assert.Equal(expected, ShareOf(patches.Test(counts: counts)), 1e-9);
    }

    [Theory]
    [InlineData(29, 1)]
    [InlineData(30, 0)]
    public void A_thin_budget_draws_a_warning(int choices, int expected)
    {
        KsTestResult test = new double[][] { [1, 2], [2, 1] }.Patches().Test(counts: [50, 50, choices, 0]);
        List<string> warnings = [];
        RationalShares.Of(test, new RunContext { Warn = warnings.Add });
        Assert.Equal(expected, warnings.Count(warning => warning.Contains("'2' has only", StringComparison.Ordinal)));
    }

    private static double ShareOf(KsTestResult test) => RationalShares.Of(test, RunContext.Silent).Share;
}
