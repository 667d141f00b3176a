using static RumTest.Presentation.ReportColumn;

namespace RumTest.Questions;

/// <summary>A lower and an upper bound, with a confidence interval if one was asked for.</summary>
internal interface IBound : IAnswer
{
    string Window { get; }

    string? Group { get; }

    string? Label { get; }

    (double Lower, double Upper) Ends { get; }

    ConfidenceInterval? Interval { get; }

    string? IAnswer.View => Interval is null ? null : "Interval";
}

/// <summary>Bounds of any kind: a row each, in a table and in a chart.</summary>
/// <param name="key">A word for the kind, as in "Bounds on demand".</param>
internal abstract class BoundLayout<T>(string key, string caption, string notes, string axis) : AnswerLayout<T>
    where T : class, IBound
{
    protected string Heading => $"Bounds on {key}";

    protected string Axis => axis;

    protected Func<T, string?>[] Traits =>
        [bound => bound.Group == bound.Window ? null : bound.Group, bound => bound.Window, SubjectOf];

    protected virtual ItemNames<T> Names(T[] answers) => ItemNames.WithOptions(answers, Traits);

    /// <summary>The columns that say what is bounded.</summary>
    protected abstract ReportColumn[] Subjects(T[] rows);

    /// <summary>The same in a few words.</summary>
    protected abstract string? SubjectOf(T bound);

    protected override ReportPart Tabulate(T[] rows, SettingComparison settings, double level)
    {
        ReportColumn[] columns =
        [
            .. settings.GroupAndWindow(rows, "Window", row => row.Window),
            .. Subjects(rows),
            .. settings.Columns(rows),
            Number("Lower", rows, row => row.Ends.Lower, Decimals),
            Number("Upper", rows, row => row.Ends.Upper, Decimals),
            Number("Confidence interval", rows, row => CellOf(row.Interval)),
        ];
        string onIntervals = rows.All(row => row.Interval is null)
            ? " They make no allowance for sampling error."
            : " An interval holds the values that a bootstrap test does not reject.";
        string onEmpty = rows.Any(IsRejected) ? " An empty one rejects the model." : "";
        return new(key, Wording.Capital(key), [new(caption, columns)], notes + onIntervals + onEmpty);
    }

    protected override IEnumerable<Picture> Draw(T[] answers, double level) => [Rows(answers, axis)];

    protected Picture Rows(T[] answers, string scale, bool isShare = true)
    {
        ItemNames<T> names = Names(answers);
        string note = "Bars and figures are the estimated bounds.";
        ConfidenceInterval[] known = [.. answers.Select(bound => bound.Interval).OfType<ConfidenceInterval>()];
        if (known.Any(interval => !interval.IsEmpty))
        {
            IEnumerable<string> levels = known.Select(interval => Figures.Percent(interval.Confidence));
            note += $" Whiskers are {string.Join(" or ", levels.Distinct())} confidence intervals.";
        }

        note += answers.Any(IsRejected) ? " * The confidence interval is empty: the data reject the model." : "";
        ChartRow[] rows = [.. answers.Select(bound => RowOf(names.Of(bound), bound))];
        double top = isShare ? 1 : Frame.Above(rows.Max(row => Math.Max(row.To, row.Whiskers?.To ?? 0)));
        return RowChart.Of(names.Title(Heading), note, rows, scale, top);
    }

    private static bool IsRejected(T bound) => bound.Interval?.IsEmpty == true;

    private static string? CellOf(ConfidenceInterval? interval) =>
        interval switch
        {
            null => null,
            { IsEmpty: true } => "empty",
            _ => $"[{Figures.Fixed(interval.Lower, Decimals)}, {Figures.Fixed(interval.Upper, Decimals)}]",
        };

    private static ChartRow RowOf(string name, T bound)
    {
        (double lower, double upper) = bound.Ends;
        string figures = $"{Figures.Fixed(lower, Decimals)} to {Figures.Fixed(upper, Decimals)}";
        return new ChartRow(name, lower, upper, IsRejected(bound) ? $"* {figures}" : figures)
        {
            Whiskers = bound.Interval is { Lower: double from, Upper: double to } ? (from, to) : null,
        };
    }
}
