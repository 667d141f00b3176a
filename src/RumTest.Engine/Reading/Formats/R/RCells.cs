using System.Globalization;

namespace RumTest.Reading;

/// <summary>What the elements of an R vector mean, by its class: levels, labels, truth values, dates or amounts.</summary>
internal sealed class RCells
{
    private const int SecondsPerDay = 86_400;

    // A date further from 1970 than this is left as a number.
    private const int MostDays = 300_000;

    private static readonly Cell Missing = Cell.Of("NA");
    private static readonly Cell True = new("TRUE", 1);
    private static readonly Cell False = new("FALSE", 0);

    private readonly RInput _input;
    private readonly RObject _vector;
    private readonly Func<double, Cell> _cellOf;

    /// <summary>What SPSS declares to be missing, as haven keeps it.</summary>
    private readonly RObject _missingValues;

    private readonly (double Low, double High) _missingRange;

    public RCells(RInput input, RObject vector)
    {
        _input = input;
        _vector = vector;
        _missingValues = vector.Attribute("na_values");
        _missingRange = (vector.Attribute("na_range").Number(0), vector.Attribute("na_range").Number(1));
        _cellOf = Meaning();
        if (!vector.IsAtomic)
        {
            Problem =
                "the column is a list, or holds something other than one number, text or date in each row. "
                + "In R, turn it into plain values, with unlist or as.character, and save it again.";
        }
    }

    public static Cell Unreadable { get; } = Cell.Of("<list>");

    /// <summary>Why the vector cannot be used, with the way out. Null when it can.</summary>
    public string? Problem { get; private set; }

    /// <summary>Whether a time of day was read that the file gives no zone for.</summary>
    public bool LacksZone { get; private set; }

    /// <summary>The value labels of Stata and SPSS, which haven and foreign keep as named numbers.</summary>
    private RObject Codes => _vector.Attribute(_vector.Attribute("labels").Length > 0 ? "labels" : "value.labels");

    private HashSet<double> MissingNumbers => field ??= [.. Few(_missingValues)];

    private HashSet<string?> MissingTexts => field ??= [.. _missingValues.AllTexts()];

    public Cell Of(double number) => _cellOf(number);

    public Cell Of(string? text) => text is null || MissingTexts.Contains(text) ? Missing : Cell.Verbatim(text);

    private static IEnumerable<double> Few(RObject vector) =>
        Enumerable.Range(0, (int)Math.Min(vector.Length, RParser.LongestKeptList)).Select(i => vector.Number(i));

    /// <summary>bit64 keeps a whole number in the bits of a double. Its digits are kept too, as it may be an id.</summary>
    private static Cell Integer64(double bits)
    {
        long number = BitConverter.DoubleToInt64Bits(bits);
        return number == long.MinValue ? Missing : Cell.OfValue(number);
    }

    private static Cell Date(double days) =>
        Math.Abs(days) < MostDays ? Cell.Of(DateTime.UnixEpoch.AddDays(Math.Floor(days))) : Cell.Of(days);

    private static Cell Time(double seconds, TimeZoneInfo zone)
    {
        if (Math.Abs(seconds / SecondsPerDay) >= MostDays)
        {
            return Cell.Of(seconds);
        }

        return Cell.Of(TimeZoneInfo.ConvertTimeFromUtc(DateTime.UnixEpoch.AddSeconds(Math.Floor(seconds)), zone));
    }

    /// <summary>zoo keeps a month or a quarter as a year with a fraction.</summary>
    private static Cell PartOfYear(double years, int perYear, char unit)
    {
        double parts = Math.Round(years * perYear);
        double year = Math.Floor(parts / perYear);
        return Cell.Of(string.Create(CultureInfo.InvariantCulture, $"{year}{unit}{parts - (year * perYear) + 1}"));
    }

    private Func<double, Cell> Meaning()
    {
        if (_vector.Inherits("integer64"))
        {
            return Integer64;
        }

        Func<double, Cell> known = MeaningOfKnown();
        return number => IsMissing(number) ? Missing : known(number);
    }

    private bool IsMissing(double number) =>
        double.IsNaN(number)
        || (number >= _missingRange.Low && number <= _missingRange.High)
        || (_missingValues.Length > 0 && MissingNumbers.Contains(number));

    private Func<double, Cell> MeaningOfKnown() =>
        _vector switch
        {
            { Type: RType.Logical } => number => number == 0 ? False : True,
            _ when _vector.Inherits("factor") => Levels(),
            _ when _vector.Inherits("Date") => Date,
            _ when _vector.Inherits("POSIXct") => Times(),
            _ when _vector.Inherits("yearmon") => years => PartOfYear(years, 12, 'M'),
            _ when _vector.Inherits("yearqtr") => years => PartOfYear(years, 4, 'Q'),
            _ when Codes.Numbers is not null => Labels(),
            _ => Cell.Of,
        };

    private Func<double, Cell> Levels()
    {
        Cell?[] levels = RFactor.Cells(_vector.Attribute("levels").AllTexts(), _vector.Inherits("ordered"));
        return code =>
            code >= 1 && code <= levels.Length
                ? levels[(int)code - 1] ?? Missing
                : throw _input.Damaged("a factor has a code with no level");
    }

    private Func<double, Cell> Labels()
    {
        Dictionary<double, string> labelOf = [];
        foreach ((double code, string? label) in Few(Codes).Zip(Codes.Attribute("names").AllTexts()))
        {
            if (!double.IsNaN(code) && label is not null)
            {
                labelOf[code] = label.Trim();
            }
        }

        var labels = new StataLabels(labelOf, Values);
        return number => labels.Labelled(number) ?? Cell.Of(number);
    }

    private IEnumerable<double> Values()
    {
        for (long i = 0; i < Math.Min(_vector.Length, Limits.Rows); i++)
        {
            yield return _vector.Number(i);
        }
    }

    /// <summary>Without a zone of its own a time is in UTC, so that it reads the same on every machine.</summary>
    private Func<double, Cell> Times()
    {
        string? name = _vector.Attribute("tzone").AllTexts().FirstOrDefault();
        TimeZoneInfo? zone = null;
        if (name is not (null or "" or "UTC" or "GMT") && !TryFindZone(name, out zone))
        {
            Problem =
                $"the time zone {Wording.Quote(name)} is not known on this machine. "
                + "In R, turn the column into text with format, and save it again.";
        }

        return seconds =>
        {
            LacksZone |= string.IsNullOrEmpty(name) && seconds % SecondsPerDay != 0;
            return Time(seconds, zone ?? TimeZoneInfo.Utc);
        };
    }

    /// <summary>The name becomes part of a path, so it must be a plain one.</summary>
    private static bool TryFindZone(string name, out TimeZoneInfo? zone)
    {
        zone = null;
        bool isPlain = char.IsAsciiLetter(name[0]) && name.All(c => char.IsAsciiLetterOrDigit(c) || "/_+-".Contains(c));
        return isPlain && TimeZoneInfo.TryFindSystemTimeZoneById(name, out zone);
    }
}
