namespace RumTest.Commands;

/// <summary>
/// Keeps a warning that holds for many inputs, such as the groups of one table, from burying all others. It is given in
/// full for the first two, and the rest are named at the end.
/// </summary>
internal sealed class RepeatedWarnings
{
    private const int GivenInFull = 2;
    private const int MostNamed = 100;

    /// <summary>By the text after the input's name, the inputs that it holds for.</summary>
    private readonly Dictionary<string, List<string>> _inputs = [];

    /// <summary>The warning as it is to be written now, or null if it waits for the end.</summary>
    public string? Admit(string warning, object? input)
    {
        string name = $"{input}";
        if (name.Length == 0 || !warning.StartsWith($"{name}: ", StringComparison.Ordinal))
        {
            return warning;
        }

        string text = warning[$"{name}: ".Length..];
        _inputs.TryAdd(text, []);
        _inputs[text].Add(name);
        return _inputs[text].Count switch
        {
            < GivenInFull => warning,
            GivenInFull => $"{warning} Any later input with this warning is named at the end.",
            _ => null,
        };
    }

    public IEnumerable<string> Remaining() =>
        _inputs
            .Where(same => same.Value.Count > GivenInFull)
            .Select(same => $"Also for {Wording.List(same.Value.Skip(GivenInFull), MostNamed)}: {same.Key}");
}
