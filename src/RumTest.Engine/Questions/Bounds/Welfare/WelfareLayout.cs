namespace RumTest.Questions;

internal sealed class WelfareLayout()
    : BudgetBoundLayout<WelfareBound>(
        "welfare",
        "Bounds on the share that is better off",
        "Estimated bounds on the share of the population that is better off at one period's prices than at another's "
            + "(Deb, Kitamura, Quah and Stoye 2023).",
        "Share who are better off"
    )
{
    protected override int Place => 20;

    protected override ReportColumn[] Subjects(WelfareBound[] rows) =>
        [ReportColumn.Text("Better off in", rows, row => row.Period), ReportColumn.Text("Than in", rows, row => row.Than)];

    protected override string SubjectOf(WelfareBound bound) => $"{bound.Period} over {bound.Than}";
}
