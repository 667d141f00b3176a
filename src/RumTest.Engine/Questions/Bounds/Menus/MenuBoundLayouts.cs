namespace RumTest.Questions;

internal sealed class ChoiceBoundLayout()
    : BoundLayout<ChoiceBound>(
        "choices",
        "Bounds on the choices from a menu",
        "Estimated bounds on the share of people who would choose an alternative from the menu, "
            + "or on the mean value of their choices.",
        "Share who choose it"
    )
{
    protected override int Place => 24;

    protected override ReportColumn[] Subjects(ChoiceBound[] rows) =>
        [
            ReportColumn.Text("Menu", rows, row => $"{row.Menu}"),
            ReportColumn.Text("Share of", rows, row => row.Alternative),
            ReportColumn.Text("Mean of the values", rows, row => row.Value) with { IsProse = true },
        ];

    protected override string? SubjectOf(ChoiceBound bound) => bound.Alternative;

    protected override ItemNames<ChoiceBound> Names(ChoiceBound[] answers) =>
        ItemNames.WithOptions(
            answers,
            [.. Traits, bound => bound.Label is null ? $"from {{{bound.Menu}}}" : null, bound => ValuesOf(bound, answers)]
        );

    /// <summary>Shares and values have scales of their own.</summary>
    protected override IEnumerable<Picture> Draw(ChoiceBound[] answers, double level) =>
        answers
            .GroupBy(bound => bound.Value is null)
            .Select(alike => alike.Key ? Rows([.. alike], Axis) : Rows([.. alike], "Mean value", isShare: false));

    /// <summary>Only where they tell two bounds on one menu apart.</summary>
    private static string? ValuesOf(ChoiceBound bound, ChoiceBound[] all) =>
        bound.Label is null && all.Any(other => other.Menu.SequenceEqual(bound.Menu) && other.Value != bound.Value)
            ? bound.Value
            : null;
}

internal sealed class PreferenceBoundLayout()
    : BoundLayout<PreferenceBound>(
        "preferences",
        "Bounds on the share with a preference",
        "Estimated bounds on the share of people who strictly prefer each alternative of a ranking to the next.",
        "Share who rank them so"
    )
{
    protected override int Place => 26;

    protected override ReportColumn[] Subjects(PreferenceBound[] rows) =>
        [ReportColumn.Text("Ranking", rows, row => row.Ranking)];

    protected override string SubjectOf(PreferenceBound bound) => bound.Ranking;
}
