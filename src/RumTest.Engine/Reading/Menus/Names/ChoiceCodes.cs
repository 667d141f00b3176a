using System.Globalization;

namespace RumTest.Reading;

/// <summary>Tells which of several columns a choice stands for: by name, or else by position from 1.</summary>
/// <param name="names">The alternative of each column.</param>
/// <param name="isWildcardOrder">Whether the order of the columns is the table's rather than the user's.</param>
internal sealed class ChoiceCodes(
    Table table,
    int choiceColumn,
    Column[] columns,
    string[] names,
    bool isWildcardOrder,
    RunContext context
)
{
    private readonly Dictionary<string, int> _places = [];
    private readonly int[]? _numbers = NumbersIn(names);
    private bool _hasWarned;

    /// <summary>What to add to an error when the order of the columns may be at fault.</summary>
    public string OrderAdvice { get; private set; } = "";

    /// <summary>The place of the present row's choice among the columns, or -1.</summary>
    public int PlaceOf(string choice)
    {
        if (!_places.TryGetValue(choice, out int place))
        {
            place = ByName(choice) ?? ByCode(choice);
            _places[choice] = place;
        }

        return place;
    }

    public bool IsName(string choice) => ByName(choice) is not null;

    /// <summary>The present row's choice as a number: its own, or that behind a label which names no column.</summary>
    public double? CodeOf(string choice) =>
        (double?)ChoiceNames.AsNumber(choice) ?? (IsName(choice) ? null : table[choiceColumn].Number);

    /// <summary>The numbers in names such as alt2 and alt1, if they run from 1.</summary>
    private static int[]? NumbersIn(string[] names)
    {
        int[] numbers = Array.ConvertAll(names, NumberIn);
        return numbers.Order().SequenceEqual(Enumerable.Range(1, names.Length)) ? numbers : null;
    }

    private static int NumberIn(string name)
    {
        string digits = string.Concat(name.Where(char.IsAsciiDigit));
        return int.TryParse(digits, CultureInfo.InvariantCulture, out int number) ? number : 0;
    }

    private int? ByName(string choice)
    {
        bool IsChoice(string name) => name.Equals(choice, StringComparison.OrdinalIgnoreCase);
        bool HasSameWords(string name) =>
            NameWords.Of(name) is { Length: > 1 } words && words.SequenceEqual(NameWords.Of(choice));

        int[] places =
        [
            Array.IndexOf(names, ChoiceNames.In(names, choice)),
            Array.FindIndex(names, IsChoice),
            Array.FindIndex(columns, column => IsChoice(column.Name)),
            Array.FindIndex(names, HasSameWords),
        ];
        return places.Where(place => place >= 0).Cast<int?>().FirstOrDefault();
    }

    private int ByCode(string choice)
    {
        double? written = (double?)ChoiceNames.AsNumber(choice);
        if (
            (written ?? table[choiceColumn].Number) is not double code
            || !double.IsInteger(code)
            || code < 1
            || code > names.Length
        )
        {
            return -1;
        }

        // Where the alternatives are small numbers, a number is a name and never a position.
        if (_numbers is null && names.Any(name => ChoiceNames.AsNumber(name) <= names.Length))
        {
            return -1;
        }

        bool goesByNumber =
            _numbers is not null && (isWildcardOrder || names.All(name => ChoiceNames.AsNumber(name) is not null));
        int place = goesByNumber ? Array.IndexOf(_numbers!, (int)code) : (int)code - 1;
        if (written is null)
        {
            WarnOnce(
                $"the label {Wording.Quote(choice)} names no column, "
                    + $"so its code {code} is taken as {Wording.Quote(columns[place].Name)}. "
                    + "Check that the columns are listed in the order of the codes."
            );
        }

        if (!goesByNumber)
        {
            string order = string.Join(", ", columns.Select((column, i) => $"{i + 1} as {Wording.Quote(column.Name)}"));
            OrderAdvice =
                $" Choices are read as positions, {order}. If the codes run otherwise, list the columns in their "
                + "order. If they start at 0, add 1 to each.";
            if (isWildcardOrder)
            {
                WarnOnce(
                    $"a wildcard gives the columns in the table's order, which may not be that of the codes.{OrderAdvice}"
                );
            }
        }

        return place;
    }

    private void WarnOnce(string message)
    {
        if (!_hasWarned)
        {
            context.Warn($"{table.Where(choiceColumn)}: {message}");
        }

        _hasWarned = true;
    }
}
