namespace RumTest.Results;

/// <summary>One option of an answer, in words.</summary>
/// <param name="Name">The heading of its column.</param>
/// <param name="Value">What stands in that column.</param>
/// <param name="Phrase">The two together, for running text.</param>
/// <param name="IsUsual">Whether it goes without saying, unless other rows differ.</param>
internal sealed record Setting(string Name, string Value, string Phrase, bool IsUsual = false)
{
    public const string Data = "Data";

    /// <summary>The user's own name for an answer.</summary>
    public const string Label = "Label";

    /// <summary>Whether it is part of the question, so that it also tells an answer from those without it.</summary>
    public bool IsSubject { get; init; }
}

/// <summary>
/// A sentence for the method section of a paper. Where answers differ only in the terms, it names them all.
/// </summary>
/// <param name="Text">With {0}, {1} and so on for the terms.</param>
internal sealed record Statement(string Text, params string[] Terms)
{
    /// <summary>
    /// For a clause that may hold of only some answers: the name of the setting that it is about. It is then written
    /// without a capital or a full stop.
    /// </summary>
    public string? Scope { get; init; }
}

/// <summary>
/// The data and the options behind an answer, after Auto was resolved, as each option puts itself in words.
/// </summary>
internal sealed record Provenance
{
    public List<Setting> Settings { get; init; } = [];

    public List<Statement> Method { get; init; } = [];

    /// <summary>Why the answer may mislead. Reports repeat these.</summary>
    public List<string> Cautions { get; init; } = [];

    public string? Group { get; set; }

    /// <summary>What the user's table calls the groups.</summary>
    public string? GroupColumn { get; set; }

    public string ModuleVersion { get; init; } = Product.Version;

    public void Add(string name, string value, string phrase, bool isUsual = false) =>
        Settings.Add(new Setting(name, value, phrase, isUsual));

    /// <summary>An option that is either on, or off as usual.</summary>
    public void AddSwitch(string name, bool isOn, string phraseWhenOn, string phraseWhenOff) =>
        Add(name, isOn ? "Yes" : "No", isOn ? phraseWhenOn : phraseWhenOff, isUsual: !isOn);

    /// <summary>A label of the data, unless it is null.</summary>
    public void AddLabel(string name, string? label, string before, bool isUsual = false)
    {
        if (label is not null)
        {
            Add(name, label, before + label, isUsual);
        }
    }

    /// <summary>A part of the question, unless it is null.</summary>
    public void AddSubject(string name, string? label, string before) =>
        Settings.AddRange(label is null ? [] : [new Setting(name, label, before + label) { IsSubject = true }]);

    /// <summary>The label as it is, or for the group as in "region = north".</summary>
    public string? Named(string? label) =>
        label is not null && label == Group && GroupColumn is not null ? $"{GroupColumn} = {label}" : label;

    public void Say(string text, params string[] terms) => Method.Add(new Statement(text, terms));

    /// <summary>A clause about the setting that was added last.</summary>
    public void SayIf(bool holds, string clause, params string[] terms)
    {
        if (holds)
        {
            Method.Add(new Statement(clause, terms) { Scope = Settings[^1].Name });
        }
    }

    /// <summary>The options that do not go without saying.</summary>
    public override string ToString() =>
        string.Join("; ", Settings.Where(own => !own.IsUsual).Select(own => own.Phrase).DefaultIfEmpty("the usual ones"));
}
