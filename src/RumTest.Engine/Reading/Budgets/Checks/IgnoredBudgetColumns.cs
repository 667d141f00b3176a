using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Looks for weights and total expenditure among the unused columns of a table of households.</summary>
internal sealed partial class IgnoredBudgetColumns
{
    private readonly Table _table;
    private readonly AmountKind _kind;
    private readonly Candidate[] _weights;
    private readonly Candidate[] _totals;

    public IgnoredBudgetColumns(Table table, BudgetColumns columns, int[] unused, BudgetImportOptions options)
    {
        _table = table;
        _kind = columns.Kind;
        _weights = columns.Weight < 0 && options.WeightColumn is null ? Named(WeightName()) : [];
        bool sumsGoods = columns.Expenditure < 0 && options.ExpenditureColumn is null && !options.HasIntercepts;
        _totals = sumsGoods ? Named(ExpenditureName()) : [];

        Candidate[] Named(Regex name) =>
            [
                .. unused
                    .Where(column => name.IsMatch(NameWords.Joined(table.Header[column])))
                    .Select(column => new Candidate(column)),
            ];
    }

    /// <param name="prices">Empty when they are in another table.</param>
    public void Note(double[] amounts, double[] prices)
    {
        // Equal weights change nothing.
        foreach (Candidate weight in _weights)
        {
            if (!weight.Matters && _table.Peek(weight.Column) is > 0 and double value)
            {
                weight.First ??= value;
                weight.Matters = value != weight.First;
            }
        }

        // Nor does a total that is the sum over the goods, give or take rounding.
        foreach (Candidate total in _totals)
        {
            if (!total.Matters && _table.Peek(total.Column) is > 0 and double value)
            {
                total.Matters = value > (1.02 * Spent(amounts, prices)) + 0.5;
            }
        }
    }

    public void Conclude(RunContext context)
    {
        if (NameOf(_weights) is { } weight)
        {
            context.Warn(
                $"In '{_table.Name}', all households count alike, although column {weight} looks like weights. "
                    + "Name it with -WeightColumn, or give -WeightColumn '' to use none."
            );
        }

        if (NameOf(_totals) is { } total)
        {
            context.Warn(
                $"In '{_table.Name}', expenditure is the sum over the goods, although column {total} looks like "
                    + "total expenditure. To use it instead, name it with -ExpenditureColumn; "
                    + "to keep the sum, give -ExpenditureColumn ''."
            );
        }
    }

    /// <summary>Zero when it is not known yet.</summary>
    private double Spent(double[] amounts, double[] prices)
    {
        if (_kind != AmountKind.Quantity)
        {
            return amounts.Sum();
        }

        return prices.Length == 0 ? 0 : Vectors.Dot(amounts, prices);
    }

    private string? NameOf(Candidate[] candidates) =>
        Array.Find(candidates, candidate => candidate.Matters) is { } found
            ? Wording.Quote(_table.Header[found.Column])
            : null;

    [GeneratedRegex(
        "^((hh?|household|hhld|p|per|pers|person|f|freq|frequency|a|i|s|samp|sample|sampling|svy|survey|pop|population|"
            + "prob|fin|finl|final|design|d|cs|x|ind|gross|grossing|expansion)?"
            + "(weights?|wgts?|wght|wts?|gewicht|gewichtung|poids|peso|pond|ponderation)(hh|household|final|finl|a)?[0-9]*|"
            + "[pf]w|freq|frequency|counts?|anzahl|hochrechnungsfaktor|(expansion|grossing)factor|"
            + "(n|num|number|no)(of)?(hh|households|obs))$"
    )]
    private static partial Regex WeightName();

    [GeneratedRegex(
        "^((hh|household)?(tot|total)(x|exp|expend|expenditures?|spend|spending|spent|cons|consumption|outlay)?|"
            + "(x|exp|expend|expenditures?|spend|spending|cons|consumption)(tot|total|all)|"
            + "(hh|household)?(expend|expenditures?|spending|outlay)|hhexp|budget|(gesamt)?ausgaben)$"
    )]
    private static partial Regex ExpenditureName();

    private sealed class Candidate(int column)
    {
        public int Column => column;

        public double? First { get; set; }

        public bool Matters { get; set; }
    }
}
