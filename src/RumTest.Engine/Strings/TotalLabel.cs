using System.Diagnostics.CodeAnalysis;
using System.Text.RegularExpressions;

namespace RumTest.Strings;

/// <summary>How spreadsheets and statistical programs label a total or a mean.</summary>
internal static partial class TotalLabel
{
    private const int Longest = 80;
    private const int MostRemembered = 10_000;

    private static readonly string[] Totals =
    [
        "total",
        "totals",
        "totale",
        "totaal",
        "totalt",
        "subtotal",
        "subtotals",
        "grandtotal",
        "gesamt",
        "insgesamt",
        "gesamtergebnis",
        "ergebnis",
        "gesamtsumme",
        "zwischensumme",
        "summe",
        "合計",
        "合计",
        "итого",
    ];

    private static readonly string[] Summaries =
    [
        "sum",
        "sums",
        "somme",
        "suma",
        "summa",
        "mean",
        "means",
        "mittelwert",
        "durchschnitt",
        "moyenne",
        "promedio",
    ];

    /// <summary>These also name ordinary categories, as in "poor, average, good".</summary>
    private static readonly string[] Doubtful =
    [
        "all",
        "alle",
        "tous",
        "todos",
        "overall",
        "pooled",
        "ensemble",
        "average",
        "avg",
        "median",
    ];

    private static readonly Regex AnyOfThem = new(
        string.Join('|', Totals.Concat(Summaries).Concat(Doubtful)),
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    );

    /// <summary>Labels come again on row after row, and the search takes ten times as long as reading one.</summary>
    [ThreadStatic]
    private static Dictionary<string, string[]>? s_remembered;

    /// <summary>Such as "Grand Total", "All years", "Mean 2001" or "North Total".</summary>
    public static bool Matches([NotNullWhen(true)] string? label)
    {
        string[] words = WordsOf(label);
        return words.Length > 0 && (Totals.Contains(words[0]) || Totals.Contains(words[^1]) || SaysNothingElse(words));
    }

    /// <summary>Whether the label names nothing but a total: "Grand Total", but not "Total Shell".</summary>
    public static bool IsBare(string? label) => SaysNothingElse(WordsOf(label));

    /// <summary>Whether the label is bare, and unlikely to name a category.</summary>
    public static bool IsPlain(string label) => IsBare(label) && !WordsOf(label).Any(Doubtful.Contains);

    /// <summary>None, unless the label may be that of a total.</summary>
    private static string[] WordsOf(string? label)
    {
        if (label is not { Length: > 1 and <= Longest } || !label.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            return [];
        }

        Dictionary<string, string[]> remembered = s_remembered ??= [];
        if (remembered.TryGetValue(label, out string[]? words))
        {
            return words;
        }

        if (remembered.Count == MostRemembered)
        {
            remembered.Clear();
        }

        words = AnyOfThem.IsMatch(label) ? NameWords.Of(label) : [];
        remembered[label] = words;
        return words;
    }

    private static bool SaysNothingElse(string[] words) =>
        words.Any(IsTotalWord) && words.All(word => IsTotalWord(word) || Filler().IsMatch(word));

    private static bool IsTotalWord(string word) =>
        Totals.Contains(word) || Summaries.Contains(word) || Doubtful.Contains(word);

    [GeneratedRegex(
        "^([0-9]+|q|of|grand|sub|général|general|annual|weighted|"
            + "(sample|household|year|period|quarter|month|wave|menu|choice|group|subject|participant|good|item)s?)$"
    )]
    private static partial Regex Filler();
}
