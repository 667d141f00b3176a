namespace RumTest.Reading;

/// <summary>What is kept of an item of an R file. The elements of a vector stay in the file until they are read.</summary>
internal sealed record RObject(RType Type)
{
    /// <summary>Stands for NULL, and for all that can be no part of a table, such as a function.</summary>
    public static RObject Nothing { get; } = new(RType.Null);

    public long Length { get; init; }

    /// <summary>The name of a symbol.</summary>
    public string? Name { get; init; }

    public RNumbers? Numbers { get; init; }

    public RTexts? Texts { get; init; }

    /// <summary>The elements of a list or a pairlist. Only a pairlist tags them.</summary>
    public IReadOnlyList<(string? Tag, RObject Value)> Items { get; init; } = [];

    public IReadOnlyList<(string? Tag, RObject Value)> Attributes { get; init; } = [];

    public bool IsAtomic => Numbers is not null || Texts is not null;

    public bool IsDataFrame => Type == RType.List && Inherits("data.frame");

    public bool IsMatrix => IsAtomic && Attribute("dim") is { Length: 2, Numbers: not null };

    public RObject Attribute(string name) => Attributes.FirstOrDefault(pair => pair.Tag == name).Value ?? Nothing;

    public RObject Item(int index) => index < Items.Count ? Items[index].Value : Nothing;

    public bool Inherits(string name) => Attribute("class").AllTexts().Contains(name);

    /// <summary>Empty unless this is a character vector.</summary>
    public string?[] AllTexts() => Texts?.All(Length) ?? [];

    /// <summary>NaN when there is none such.</summary>
    public double Number(long index)
    {
        Span<double> one = [double.NaN];
        if (index < Length)
        {
            Numbers?.Read(index, one);
        }

        return one[0];
    }
}
