namespace RumTest.Domains;

/// <summary>What users call the parts of a domain, in messages and reports.</summary>
/// <param name="Situation">One choice situation, such as "budget".</param>
/// <param name="Options">All options, such as "patches".</param>
/// <param name="Goods">What is chosen among, in the plural, such as "goods".</param>
/// <param name="Extent">The count that tells its size best.</param>
/// <param name="Method">What a rational type is here, for the method section of a paper.</param>
internal sealed record DomainWords(
    string Situation,
    string Options,
    string Goods,
    (int Count, string Noun) Extent,
    string Method
)
{
    /// <summary>What a report calls its data sets. Null to name them by their goods.</summary>
    public string? DataSet { get; init; }

    public string NameDataSet(TestDescription test)
    {
        bool goodsHaveNames = test.Goods.Any(good => !good.All(char.IsAsciiDigit));
        string names = goodsHaveNames ? $" ({string.Join(", ", test.Goods)})" : "";
        return DataSet ?? $"{test.GoodCount} {Goods}{names}";
    }
}
