namespace RumTest.TypeSets;

/// <summary>A set of types in words, for results and reports. Each set makes its own.</summary>
/// <param name="Text">A few words to go beside the name of the data. Null for the usual types.</param>
/// <param name="Hypothesis">What the test rejects or does not, to start a sentence.</param>
internal sealed record TypeSetLabel(string? Text, string Hypothesis)
{
    public const string OnFewerTypes =
        "With required preferences or a list of types, a rejection says less: only that people of those types are "
        + "unlikely to have made these choices. Other rational people may have.";

    public static TypeSetLabel Usual { get; } = new(null, "Rationality");

    public Axiom Axiom { get; init; }

    /// <summary>The required preferences, if any.</summary>
    public string? Prefer { get; init; }

    /// <summary>The number of different types in a user's list, if there is one.</summary>
    public int? Count { get; init; }

    /// <summary>How these types differ from the usual ones, for the method section of a paper.</summary>
    public Statement[] Clauses { get; init; } = [];

    /// <summary>How to read a verdict on them.</summary>
    public string[] Cautions { get; init; } = [];

    /// <summary>A name, and after it these types unless they are the usual ones.</summary>
    public string After(string name) => Text is null ? name : $"{name}, {Text}";

    /// <param name="listHash">Two lists of one length differ only in this.</param>
    public void DescribeIn(Provenance account, string? listHash)
    {
        string value = listHash is null ? Text ?? "All rational" : $"{Text} (list {listHash[..6]})";
        string phrase = Text is null ? "all rational types" : (Count is null ? $"types: {value}" : value);
        account.Add("Types", value, phrase, isUsual: Text is null);
        account.Method.AddRange(Clauses);
    }
}
