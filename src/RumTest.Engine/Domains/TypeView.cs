namespace RumTest.Domains;

/// <summary>A rational type as users see it. A model fills in the parts that mean something for it.</summary>
/// <param name="Text">The type on one line.</param>
internal sealed record TypeView(string Text)
{
    /// <summary>By situation, the situations that its pick lies strictly below.</summary>
    public IReadOnlyDictionary<string, LabelList>? Below { get; init; }

    /// <summary>By situation, the name of its pick.</summary>
    public IReadOnlyDictionary<string, string>? Choices { get; init; }
}
