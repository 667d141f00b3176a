namespace RumTest.Reading;

/// <summary>
/// Reads choices as positions when the user says so. Otherwise it watches those that are read as names: among numbered
/// alternatives every one may be a position too, and then only the user knows.
/// </summary>
/// <param name="asked">What the user said that choices are.</param>
internal sealed class ChoicePositions(Table table, int column, ChoiceBy? asked)
{
    private readonly Reading _fromOne = new();
    private readonly Reading _fromZero = new();
    private bool _hasZero;

    public ChoiceBy? Asked => asked;

    /// <summary>What to add to an error about a choice that names no alternative.</summary>
    public static string Advice(string choice) =>
        PlaceOf(choice) >= 0 ? " If choices are positions from 1, give -ChoiceBy Position." : "";

    /// <summary>The place, from 0, that a position stands for. Below -1 for what is no position at all.</summary>
    public static int PlaceOf(string choice) =>
        ChoiceNames.AsNumber(choice) is decimal number and >= 0 and <= Limits.Alternatives && number % 1 == 0
            ? (int)number - 1
            : -2;

    /// <summary>The option at a place, which must have one.</summary>
    public string OptionAt(string?[] options, int place) =>
        options.ElementAtOrDefault(place)
        ?? throw table.Error(
            "ChoiceNotInMenu",
            $"{table.Where(column)}: {table.Shown(column)} does not point to one of the options, "
                + $"{Wording.List(options.OfType<string>())}. Give every choice by the alternative's name, or every "
                + "one by its position or the name of its column. Positions that start at 0 need 1 added."
        );

    /// <summary>Notes a choice that was read as a name.</summary>
    /// <param name="placeOf">Where a choice would point if it were no name.</param>
    public void Note(string?[] options, string chosen, Func<string, int> placeOf)
    {
        if (asked is null && (_fromOne.Fits || _fromZero.Fits))
        {
            int place = PlaceOf(chosen);
            _hasZero |= place == -1;
            Note(_fromOne, options.ElementAtOrDefault(placeOf(chosen)), chosen);
            Note(_fromZero, options.ElementAtOrDefault(place + 1), chosen);
        }
    }

    public void Conclude(RunContext context)
    {
        Reading other = _hasZero ? _fromZero : _fromOne;
        if (other is { Fits: true, Difference: { } difference })
        {
            context.Warn(
                $"{difference} Every choice fits both readings. Give -ChoiceBy Name, or "
                    + $"{(_hasZero ? "add 1 to each choice and give " : "")}-ChoiceBy Position."
            );
        }
    }

    private void Note(Reading reading, string? pointedTo, string chosen)
    {
        reading.Fits &= pointedTo is not null;
        if (reading.Fits && pointedTo != chosen)
        {
            reading.Difference ??=
                $"{table.Where(column)}: {table.Shown(column)} is read as the name of an alternative, "
                + $"but as a position it would be {Wording.Quote(pointedTo!)}.";
        }
    }

    /// <summary>Whether all choices so far could be positions, and where that would first change one.</summary>
    private sealed class Reading
    {
        public bool Fits { get; set; } = true;

        public string? Difference { get; set; }
    }
}
