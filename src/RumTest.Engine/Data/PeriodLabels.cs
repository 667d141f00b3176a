using System.Globalization;

namespace RumTest.Data;

/// <summary>Gives every spelling of a period one label, and puts the labels in order.</summary>
internal sealed class PeriodLabels
{
    private readonly Dictionary<string, string> _labelOf = [];

    public PeriodLabels(IEnumerable<string> spellings)
    {
        var values = new Dictionary<string, decimal?>();
        foreach (string spelling in spellings)
        {
            decimal? value = AsNumber(spelling);
            values[_labelOf[spelling] = value is decimal number ? Format(number) : spelling] = value;
        }

        InOrder = values.Values.All(value => value is not null)
            ? [.. values.Keys.OrderBy(label => values[label])]
            : [.. values.Keys.Order(NaturalOrder.Instance)];
    }

    public string[] InOrder { get; }

    public string this[string spelling] => _labelOf[spelling];

    /// <summary>The index of the label that a user means, or -1.</summary>
    public static int Find(IReadOnlyList<string> labels, string typed)
    {
        string[] all = [.. labels];
        string tidy = new PeriodLabels([typed.Trim()]).InOrder[0];
        return Array.IndexOf(all, typed) is int exact and >= 0 ? exact : Array.FindIndex(all, label => label.Equals(tidy, StringComparison.OrdinalIgnoreCase));
    }

    private static decimal? AsNumber(string text) => decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : null;

    private static string Format(decimal number) => number.ToString("0.############################", CultureInfo.InvariantCulture);
}
