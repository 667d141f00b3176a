namespace RumTest.Presentation;

/// <summary>Makes the names of results.</summary>
internal static class ItemNames
{
    /// <summary>Names by these traits, and then by every option that differs between the results.</summary>
    public static ItemNames<T> WithOptions<T>(T[] results, params Func<T, string?>[] traits)
        where T : class, IAnswer => WithOptions(results, [], traits);

    /// <param name="unsaid">The names of settings that the traits stand for.</param>
    public static ItemNames<T> WithOptions<T>(T[] results, string[] unsaid, Func<T, string?>[] traits)
        where T : class, IAnswer
    {
        var settings = new SettingComparison(results);

        // The column of the groups is named once: in the title, or with the one group that there is.
        bool groupsDiffer = results.DistinctBy(result => result.Provenance.Group).Count() > 1;
        IEnumerable<Func<T, string?>> named = groupsDiffer ? traits : traits.Select(Named);
        return new ItemNames<T>(results, [.. named, OptionsOf]) { By = groupsDiffer ? settings.GroupColumn : null };

        static Func<T, string?> Named(Func<T, string?> trait) => result => result.Provenance.Named(trait(result));

        string? OptionsOf(T result)
        {
            string own = string.Join(", ", traits.Select(trait => trait(result)));
            string[] phrases =
            [
                .. settings
                    .DifferingOf(result)
                    .Where(setting => setting.Name != Setting.Data || !IsSaid(setting.Value))
                    .Where(setting => !unsaid.Contains(setting.Name))
                    .Select(setting => setting.Name == Setting.Label ? setting.Value : setting.Phrase),
            ];
            return phrases.Length == 0 ? null : string.Join(", ", phrases);

            bool IsSaid(string source) => own.Contains(source, StringComparison.Ordinal);
        }
    }
}

/// <summary>Names the items of a chart by what differs between them, and says once what they share.</summary>
internal sealed class ItemNames<T>(IReadOnlyList<T> items, params Func<T, string?>[] traits)
{
    private readonly ILookup<bool, Func<T, string?>> _differs = traits.ToLookup(trait =>
        items.Select(trait).Distinct().Count() > 1
    );

    /// <summary>What the items are groups of, if anything.</summary>
    public string? By { get; init; }

    public string Shared => Join(_differs[false], items[0]);

    /// <summary>Empty when nothing differs.</summary>
    public string Of(T item) => Join(_differs[true], item);

    /// <summary>A heading with what is shared.</summary>
    public string Title(string heading) =>
        heading + (By is null ? "" : $" by {By}") + (Shared.Length == 0 ? "" : $": {Shared}");

    private static string Join(IEnumerable<Func<T, string?>> traits, T item) =>
        string.Join(", ", traits.Select(trait => trait(item)).OfType<string>().Distinct());
}
