namespace RumTest.Questions;

/// <summary>A summary for each data set and set of options, and then everyone.</summary>
internal abstract class PeopleLayout<T> : AnswerLayout<T>
    where T : class, IAnswer
{
    /// <summary>People are never pooled across data sets, even those of one name.</summary>
    protected static T[][] Sets(T[] people, Func<T, string> dataSetOf, SettingComparison settings) =>
        [
            .. people
                .GroupBy(person => (dataSetOf(person), string.Join('\0', settings.DifferingOf(person))))
                .Select(set => set.ToArray()),
        ];

    protected static string YesOrNo(bool holds) => holds ? "yes" : "no";
}
