using System.Text.RegularExpressions;
using RumTest.Tables;

namespace RumTest.Data.Import.Hints;

/// <summary>Works out which parameters a table of households seems to lack. They are only ever suggested.</summary>
internal sealed partial class LayoutHint(TableSample sample, BudgetImportOptions options, bool hasPriceTable)
{
    private readonly List<string> _parameters = [];

    /// <summary>A hint takes a second look at the table, which a pipe does not allow.</summary>
    public static bool MayHelp(RumTestException fault, Table table, BudgetImportOptions options) =>
        fault.ErrorId is "ColumnNotFound" or "PriceVaries" or "ImpossibleValue" or "EmptyPeriod"
        && options.GoodColumn is null
        && UnixFileStatus.Of(table.Name) is not { IsRegular: false };

    /// <summary>The same fault, ending in the parameters to add if any were found.</summary>
    public static RumTestException AddTo(
        RumTestException fault,
        TableOpener open,
        BudgetImportOptions options,
        bool hasPriceTable,
        TableOptions form,
        RunContext context
    )
    {
        string hint = "";
        string rounds = "";
        _ = RumTestException.From(() =>
        {
            using Table table = open(options.HouseholdShape(), form, context with { Warn = RunContext.Silent.Warn });
            var sample = new TableSample(table);
            hint = new LayoutHint(sample, options, hasPriceTable).Find();
            rounds = RoundsHint.For(sample);
        });

        if (hint.Length == 0 && rounds.Length > 0 && fault.ErrorId is "ColumnNotFound")
        {
            return new RumTestException(fault.Fault, fault.ErrorId, $"{fault.Message} {rounds}", fault.Target);
        }

        // A bad value is the layout's fault only when it is a logarithm.
        bool aboutValues = fault.ErrorId is "ImpossibleValue" or "EmptyPeriod";
        if (hint.Length == 0 || (aboutValues && !hint.Contains("-Log", StringComparison.Ordinal)))
        {
            return fault;
        }

        // Logarithms are no reason to drop rows.
        string problem = fault.Message.Replace(
            ", or drop such rows with -SkipIncomplete",
            "",
            StringComparison.Ordinal
        );
        string message = $"{problem} If the columns are what they seem, add: {hint}";
        return new RumTestException(fault.Fault, fault.ErrorId, message, fault.Target);
    }

    private string Find()
    {
        string[]? askedAmounts = options
            .AskedAmounts.Select(kind => kind.Asked)
            .FirstOrDefault(asked => asked is not null);
        int[] amounts = sample.Matching(askedAmounts ?? ["share_*", "quantity_*", "spending_*"]);
        int[] prices = hasPriceTable ? [] : sample.Matching(options.AskedPrices ?? ["price_*"]);
        if (amounts.Length < 2 && AddDiary(hasAmount: askedAmounts is not null))
        {
            return Joined();
        }

        bool hasIntercepts = options.HasIntercepts;
        bool hasShares =
            options.ShareColumn is not null || (askedAmounts is null && sample.Matching(["share_*"]).Length > 0);
        bool lacksAmounts = askedAmounts is null && amounts.Length == 0;
        bool lacksPrices = !hasPriceTable && options.AskedPrices is null && prices.Length == 0;
        if ((lacksAmounts || lacksPrices) && GoodsGuess.Of(sample) is { } guess)
        {
            (string amountNames, string priceNames) = NamesOf(guess);
            if (lacksAmounts)
            {
                Add($"{guess.Kind}Column", amountNames);
                hasShares = guess.Kind == AmountKind.Share;
            }

            if (lacksPrices && (lacksAmounts || amounts.Order().SequenceEqual(guess.Amounts.Order())))
            {
                bool inUsersOrder = lacksAmounts || amounts.SequenceEqual(guess.Amounts);
                IEnumerable<int> reordered = amounts.Select(amount =>
                    guess.Prices[Array.IndexOf(guess.Amounts, amount)]
                );
                Add(
                    guess.AreIntercepts ? "InterceptColumn" : "PriceColumn",
                    inUsersOrder ? priceNames : sample.List(reordered)
                );
                (prices, hasIntercepts) = (guess.Prices, guess.AreIntercepts);
            }

            amounts = lacksAmounts ? guess.Amounts : amounts;
        }
        else if (lacksAmounts && sample.IsBare && hasPriceTable)
        {
            Add("QuantityColumn", "*");
        }

        if (!hasIntercepts)
        {
            AddLogarithms(prices, needsExpenditure: hasShares);
        }

        if (prices.Length > 0)
        {
            _parameters.AddRange(new PeriodHint(sample, options, prices, amounts, hasIntercepts).Find());
        }

        return Joined();
    }

    /// <summary>Made-up names are of use only to parameters that refer to them.</summary>
    private string Joined()
    {
        string found = string.Join(' ', _parameters);
        return sample.IsBare && found.Length > 0 ? $"-Header {sample.BareHeader} {found}" : found;
    }

    private void Add(string parameter, string value) => _parameters.Add($"-{parameter} {value}");

    /// <summary>Patterns where they match just these columns, and else two lists in the same order.</summary>
    private (string Amounts, string Prices) NamesOf(GoodsGuess guess)
    {
        bool Fits(string pattern, int[] columns) => sample.Matching([pattern]).Order().SequenceEqual(columns.Order());

        if (
            guess.Patterns is (string amounts, string prices)
            && Fits(amounts, guess.Amounts)
            && Fits(prices, guess.Prices)
        )
        {
            return (Pasted.Name(amounts), Pasted.Name(prices));
        }

        return (sample.List(guess.Amounts), sample.List(guess.Prices));
    }

    private void AddLogarithms(int[] prices, bool needsExpenditure)
    {
        if (!options.LogPrice && AreLogarithms(prices))
        {
            _parameters.Add("-LogPrice");
        }

        int[] expenditure = sample.Matching([options.ExpenditureColumn ?? "expenditure"]);
        if (needsExpenditure && expenditure.Length == 0 && sample.Named(ExpenditureName().IsMatch) is [int first, ..])
        {
            expenditure = [first];
            Add("ExpenditureColumn", sample.List(expenditure));
        }

        if (!options.LogExpenditure && AreLogarithms(expenditure))
        {
            _parameters.Add("-LogExpenditure");
        }
    }

    /// <summary>By their names, or by negative values that are no codes, which are whole.</summary>
    private bool AreLogarithms(int[] columns)
    {
        const int RowsPerSlip = 20;
        int negative = sample.Rows.Count(row =>
            columns.Any(column => row[column].Number < 0 && !double.IsInteger(row[column].Number))
        );
        bool named = columns.Length > 0 && columns.All(column => LogarithmName().IsMatch(sample.Names[column]));
        return named || negative > Math.Max(1, sample.Rows.Count / RowsPerSlip);
    }

    private bool AddDiary(bool hasAmount)
    {
        int[] good = sample.Named(GoodName().IsMatch);
        int[] household = sample.Named(PeriodHint.NamesAPerson);
        int[] spending = [.. sample.Named(SpendingName().IsMatch).Where(sample.HasNumbers)];
        int[] quantity = [.. sample.Named(QuantityName().IsMatch).Where(sample.HasNumbers)];
        bool hasAmounts = hasAmount || spending.Length + quantity.Length > 0;
        if (
            good.Length == 0
            || household.Length == 0
            || !hasAmounts
            || sample.Distinct([household[0]]) == sample.Rows.Count
        )
        {
            return false;
        }

        Add("HouseholdColumn", sample.List(household[..1]));
        Add("GoodColumn", sample.List(good[..1]));
        if (!hasAmount)
        {
            Add(
                spending.Length > 0 ? "SpendingColumn" : "QuantityColumn",
                sample.List(spending.Concat(quantity).Take(1))
            );
        }

        int[] price = hasPriceTable ? [] : [.. sample.Named(PriceName().IsMatch).Take(1)];
        if (price.Length > 0 && options.PriceColumn is null)
        {
            Add("PriceColumn", sample.List(price));
        }

        _parameters.AddRange(new PeriodHint(sample, options, price, [], hasIntercepts: false).FindForDiary(good[0]));
        return true;
    }

    [GeneratedRegex(
        "^(log|ln|l)?(y|m|x|(tot|total)(x|exp|expend|expenditure|cons|spending)?|"
            + "(x|exp)(tot|total)|exp|expenditure|budget|outlay)$"
    )]
    private static partial Regex ExpenditureName();

    [GeneratedRegex("^(log|ln)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex LogarithmName();

    [GeneratedRegex("^(good|item|product|commodity|category|coicop|ucc)(code|name|id|group)?$")]
    private static partial Regex GoodName();

    [GeneratedRegex("^(spending|spend|spent|exp|expenditure|expense|cost|value|amount|paid|outlay)$")]
    private static partial Regex SpendingName();

    [GeneratedRegex("^(quantity|qty|q|units|volume|kg)$")]
    private static partial Regex QuantityName();

    [GeneratedRegex("^((unit)?price|p|unitvalue|uv)$")]
    private static partial Regex PriceName();
}
