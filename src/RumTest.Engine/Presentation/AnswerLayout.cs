namespace RumTest.Presentation;

/// <summary>
/// How the answers of one kind look in a report. Each kind has one, beside its result, and nothing lists them.
/// </summary>
internal abstract class AnswerLayout
{
    protected const int Decimals = 3;

    public static IReadOnlyList<AnswerLayout> All =>
        field ??=
        [
            .. typeof(AnswerLayout)
                .Assembly.GetTypes()
                .Where(type => type.IsSubclassOf(typeof(AnswerLayout)) && !type.IsAbstract)
                .Select(type => (AnswerLayout)Activator.CreateInstance(type)!)
                .OrderBy(layout => layout.Place),
        ];

    /// <summary>The class of its answers.</summary>
    public abstract Type Kind { get; }

    /// <summary>Kinds with a lower place come earlier in a report.</summary>
    protected abstract int Place { get; }

    /// <summary>The part for the inputs of this kind, if there are any.</summary>
    public abstract IEnumerable<ReportPart> PartsOf(IEnumerable<object> inputs, double level);

    public abstract IEnumerable<Picture> PicturesOf(IEnumerable<object> inputs, double level);
}

/// <inheritdoc/>
internal abstract class AnswerLayout<T> : AnswerLayout
    where T : class, IAnswer
{
    public sealed override Type Kind => typeof(T);

    public sealed override IEnumerable<ReportPart> PartsOf(IEnumerable<object> inputs, double level)
    {
        if (inputs.OfType<T>().ToArray() is { Length: > 0 } rows)
        {
            var settings = new SettingComparison(rows);
            ReportPart part = Tabulate(rows, settings, level);
            yield return part with { Notes = part.Notes + settings.SharedSentence };
        }
    }

    public sealed override IEnumerable<Picture> PicturesOf(IEnumerable<object> inputs, double level) =>
        inputs.OfType<T>().ToArray() is { Length: > 0 } answers ? Draw(answers, level) : [];

    protected abstract ReportPart Tabulate(T[] rows, SettingComparison settings, double level);

    protected virtual IEnumerable<Picture> Draw(T[] answers, double level) => [];
}
