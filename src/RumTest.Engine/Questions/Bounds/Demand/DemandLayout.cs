namespace RumTest.Questions;

internal sealed class DemandLayout()
    : BudgetBoundLayout<DemandBound>(
        "demand",
        "Bounds on budget shares at new prices",
        "Estimated bounds on each good's mean share of expenditure on a budget that was not observed (Kitamura and "
            + "Stoye 2019).",
        "Mean share of the new budget"
    )
{
    protected override int Place => 22;

    protected override ReportColumn[] Subjects(DemandBound[] rows) => [ReportColumn.Text("Good", rows, SubjectOf)];

    protected override string? RestOf(DemandBound bound) =>
        bound.From is null && bound.Label is null ? $"spending {Lettering.Number(bound.Expenditure, "G4")}" : null;

    protected override string SubjectOf(DemandBound bound) => bound.Good;
}
