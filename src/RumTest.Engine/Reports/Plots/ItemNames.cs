namespace RumTest.Reports.Plots;

/// <summary>Names the items of a chart by what differs between them, and says once what they share.</summary>
internal sealed class ItemNames<T>(IReadOnlyList<T> items, params Func<T, string?>[] traits)
{
    private readonly ILookup<bool, Func<T, string?>> _differs = traits.ToLookup(trait =>
        items.Select(trait).Distinct().Count() > 1
    );

    public string Shared => Join(_differs[false], items[0]);

    /// <summary>Empty when nothing differs.</summary>
    public string Of(T item) => Join(_differs[true], item);

    /// <summary>A heading with what is shared.</summary>
    public string Title(string heading) => Shared.Length == 0 ? heading : $"{heading}: {Shared}";

    private static string Join(IEnumerable<Func<T, string?>> traits, T item) =>
        string.Join(", ", traits.Select(trait => trait(item)).OfType<string>().Distinct());
}
