using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Judges the numbers of a table that have a value label, as a code is easily taken for an amount.</summary>
internal sealed partial class ValueLabels(Table table)
{
    private readonly Dictionary<(int Column, double Code), bool> _isMissing = [];
    private readonly Dictionary<(int Column, string Label), double> _firstCodes = [];

    /// <summary>By column, the first thing found in it.</summary>
    private readonly SortedDictionary<int, string> _warnings = [];

    public IEnumerable<string> Warnings => _warnings.Values;

    /// <summary>Whether the cell is a code whose label says that there is no value.</summary>
    public static bool MeansMissing(Cell cell) =>
        cell.Labelling != Labelling.None
        && (MissingValues.IsLabelledCode(cell) || (cell.Number != 0 && SaysMissing(cell.ToString())));

    /// <summary>Whether the cell is a negative code whose label may be a name, as "opt out" is.</summary>
    public static bool IsNegativeName(Cell cell) => MissingValues.IsLabelledCode(cell) && !SaysMissing(cell.Text!);

    /// <summary>Notes a cell that is read as a name, although its like often stands for a missing value.</summary>
    public void NoteKeptName(int column, Cell cell)
    {
        if (!_warnings.ContainsKey(column))
        {
            string stored = cell.Number is double code ? $"the label of the code {Digits(code)}" : "stored as text";
            _warnings[column] =
                $"{table.Where(column)}: {table.Shown(column)} is {stored}, and is read as a name. "
                + "If it stands for no value, make those cells missing.";
        }
    }

    /// <summary>The number of a labelled cell, or NaN when the label says that there is none.</summary>
    public double Amount(int column, double code, string label)
    {
        if (_isMissing.TryGetValue((column, code), out bool isMissing))
        {
            return isMissing ? double.NaN : code;
        }

        // A zero that is "not applicable" may well be nothing spent.
        bool saysMissing = SaysMissing(label);
        isMissing = saysMissing && code != 0;
        _isMissing[(column, code)] = isMissing;
        if (isMissing)
        {
            return double.NaN;
        }

        if (saysMissing || !DescribesAmount(code, label))
        {
            _warnings.TryAdd(
                column,
                $"{table.Where(column)}: {Digits(code)} has the label {Wording.Quote(label)}, and is used as a number. "
                    + "If it is a code, recode it, or make it missing (mvdecode) and use -SkipIncomplete. "
                    + "If not, detach the column's labels (label values)."
            );
        }

        return code;
    }

    /// <summary>Notes a cell that is read by its label, which may then stand for two codes.</summary>
    public void NoteName(int column, Cell cell)
    {
        if (cell is not { Labelling: Labelling.Shared or Labelling.OtherCode, Number: double code, Text: string label })
        {
            return;
        }

        _firstCodes.TryAdd((column, label), code);
        double first = _firstCodes[(column, label)];
        bool isOtherCode = cell.Labelling == Labelling.OtherCode;
        if ((isOtherCode || first != code) && !_warnings.ContainsKey(column))
        {
            string other = isOtherCode ? label : Digits(first);
            _warnings[column] =
                $"{table.Where(column)}: the codes {other} and {Digits(code)} both go by the label "
                + $"{Wording.Quote(label)}, and are taken as one. "
                + "If they are two, give each a label of its own (numlabel, add). If they are one, recode them.";
        }
    }

    /// <summary>Whether the label agrees with the number, as "none" does with 0 and "500 or more" with 500.</summary>
    private static bool DescribesAmount(double code, string label)
    {
        if (code == 0)
        {
            return true;
        }

        string digits = Digits(code);
        string words = CodePrefix().Replace(label, "");
        string[] stated = [.. StatedNumber().Matches(words).Select(match => Separators().Replace(match.Value, ""))];
        bool isTopCode = TopCode().IsMatch(words);
        bool looksLikeCode = UsualCode().IsMatch(digits);
        if (stated.Length == 0)
        {
            return isTopCode && !looksLikeCode;
        }

        return stated.Contains(digits) && (isTopCode || !looksLikeCode || !words.Any(char.IsLetter));
    }

    private static bool SaysMissing(string label) => MissingValues.IsMissingLabel(label) || NoAnswer().IsMatch(label);

    private static string Digits(double code) => code.ToString(CultureInfo.InvariantCulture);

    [GeneratedRegex(
        @"\b(refus(ed|al|es?|é)|declined|missing|unknown|dk|niu|n/a|inap(plicable)?|(do ?n.?t|do(es)? not|doesn.t) know"
            + @"|no (answer|response|reply)|non.?response|prefer not"
            + @"|not (applicable|available|answered|asked|ascertained|known|reported|stated|in universe)"
            + @"|not (shown|offered|presented|displayed)|no (option|alternative)"
            + @"|keine angabe|wei(ß|ss) nicht|verweigert|ne sait pas|nsp|no (sabe|contesta|responde)|ns/nc"
            + @"|não sabe|non (sa|risponde)|weet niet)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex NoAnswer();

    [GeneratedRegex(
        @"\b((top|bottom).?cod|capped|censored|(or|and) (more|over|above|higher|less|under|below)|at least)|\+$|^[<>≤≥]",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TopCode();

    /// <summary>Such as 98, 9997, 888 and 7777.</summary>
    [GeneratedRegex("^-?(9+[5-9]|99+[0-4]|88+|77+)$")]
    private static partial Regex UsualCode();

    /// <summary>What Stata's numlabel puts before a label.</summary>
    [GeneratedRegex(@"^(\[-?[0-9]+\]|-?[0-9]+[.:)])\s+")]
    private static partial Regex CodePrefix();

    [GeneratedRegex("-?[0-9]+([,.' ][0-9]{3})*")]
    private static partial Regex StatedNumber();

    [GeneratedRegex("[,.' ]")]
    private static partial Regex Separators();
}
