using System.Globalization;

namespace RumTest.Reading;

/// <summary>The observations of a Stata file, with its missing values, dates and value labels.</summary>
internal sealed class StataRows : RowSource
{
    private const char NoTimeUnit = ' ';
    private const int SecondsPerDay = 86_400;
    private const int MillisecondsPerDay = 1000 * SecondsPerDay;

    // A date further from 1960 than this is left as a number.
    private const int MostYears = 900;
    private const int MostDays = 300_000;

    private static readonly Cell Missing = Cell.Of(".");
    private static readonly DateTime Epoch = new(1960, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    private readonly Stream _stream;
    private readonly StataInput _input;
    private readonly StataLayout _layout;
    private readonly byte[] _row;
    private readonly char[] _timeUnits;
    private readonly StataLabels?[] _labels;
    private readonly CancellationToken _cancellation;
    private readonly int _variableBytes;
    private long _next;

    public StataRows(string path, Stream stream, TableOptions options, RunContext context)
        : base(path)
    {
        _stream = stream;
        stream.Position = 0;
        _input = new StataInput(path, stream) { Encoding = options.Encoding ?? TextEncodings.Utf8OrWindows };
        _layout = new StataLayout(path, _input, context.Cancellation);
        _row = new byte[_layout.Observations > 0 ? _layout.RowSize : 0];
        Header = Array.ConvertAll(_layout.Variables, variable => variable.Name);
        _cancellation = context.Cancellation;
        _labels = Array.ConvertAll(_layout.Variables, LabelsOf);
        _timeUnits = Array.ConvertAll(_layout.Variables, variable => TimeUnit(variable.Format));
        _variableBytes = VariableBytes();
    }

    public override string Form => $"Stata format {_layout.Release}";

    public override string[] Header { get; }

    public override string LineNoun => "observation";

    public override bool LeavesMissingTextEmpty => true;

    public override int Count => Header.Length;

    public override Cell this[int column]
    {
        get
        {
            StataVariable variable = _layout.Variables[column];
            ReadOnlySpan<byte> bytes = _row.AsSpan(variable.Offset, variable.Size);
            return variable.Type switch
            {
                StataType.Text => Cell.Of(_input.Text(bytes)),
                StataType.LongText => LongText(bytes),
                _ => Numeric(column, variable.Type, bytes),
            };
        }
    }

    public override void Dispose()
    {
        _stream.Dispose();
        base.Dispose();
    }

    protected override bool Advance()
    {
        if (_next == _layout.Observations)
        {
            return false;
        }

        _input.Position = _layout.DataStart + (_next * _row.Length);
        _next++;
        _input.Fill(_row);
        return true;
    }

    protected override void Restart() => _next = 0;

    /// <summary>The letter of a display format for dates: the q of %tq, or the d of the older %d.</summary>
    private static char TimeUnit(string format) =>
        format.TrimStart('%', '-') switch
        {
            ['t', char unit, ..] => unit,
            ['d', ..] => 'd',
            _ => NoTimeUnit,
        };

    /// <summary>Dates count their units from the start of 1960.</summary>
    private static string? Date(char unit, double count)
    {
        int perYear = unit switch
        {
            'w' => 52,
            'm' => 12,
            'q' => 4,
            'h' => 2,
            _ => 0,
        };
        if (perYear > 0 && Math.Abs(count) < MostYears * perYear)
        {
            int year = (int)Math.Floor(count / perYear);
            int part = (int)(count - (year * perYear)) + 1;
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{Epoch.Year + year}{char.ToUpperInvariant(unit)}{part}"
            );
        }

        double days = unit switch
        {
            'd' => Math.Floor(count),
            'c' or 'C' => count / MillisecondsPerDay,
            _ => double.NaN,
        };
        if (double.IsNaN(days) || Math.Abs(days) >= MostDays)
        {
            return null;
        }

        double seconds = Math.Round(days * SecondsPerDay);
        return DateLabel.Format(Epoch.AddSeconds(seconds));
    }

    /// <summary>The top of each type's range holds the missing value . and, from format 113, also .a to .z.</summary>
    private Cell Number(StataType type, long bits)
    {
        int missingCodes = _layout.Release >= 113 ? 27 : 1;
        return type switch
        {
            StataType.Byte when (sbyte)bits <= sbyte.MaxValue - missingCodes => Cell.Of((double)(sbyte)bits),
            StataType.Int when (short)bits <= short.MaxValue - missingCodes => Cell.Of((double)(short)bits),
            StataType.Long when (int)bits <= int.MaxValue - missingCodes => Cell.Of((double)(int)bits),
            StataType.Float when (int)bits < 0x7F00_0000 => Cell.Of(BitConverter.Int32BitsToSingle((int)bits)),
            StataType.Double when bits < 0x7FE0_0000_0000_0000 => Cell.Of(BitConverter.Int64BitsToDouble(bits)),
            _ => Missing,
        };
    }

    /// <summary>
    /// A stored number with its value label, or else as the date that it stands for, or else as it is.
    /// </summary>
    private Cell Numeric(int column, StataType type, ReadOnlySpan<byte> bytes)
    {
        Cell cell = Number(type, _input.Unsigned(bytes));
        if (cell.Number is not double number)
        {
            return Missing;
        }

        if (_labels[column]?.Labelled(number) is Cell labelled)
        {
            return labelled;
        }

        char unit = _timeUnits[column];
        string? date = unit == NoTimeUnit ? null : Date(unit, number);
        return date is null ? cell : Cell.Of(date);
    }

    private StataLabels? LabelsOf(StataVariable variable) =>
        _layout.LabelSets.TryGetValue(variable.LabelSet, out Dictionary<double, string>? labels)
            ? new StataLabels(labels, () => Values(variable))
            : null;

    /// <summary>The numbers of a variable in all observations. The present row stays as it is.</summary>
    private IEnumerable<double> Values(StataVariable variable)
    {
        var bytes = new byte[variable.Size];
        for (long observation = 0; observation < _layout.Observations; observation++)
        {
            _cancellation.ThrowIfCancellationRequested();
            _input.Position = _layout.DataStart + (observation * _row.Length) + variable.Offset;
            _input.Fill(bytes);
            if (Number(variable.Type, _input.Unsigned(bytes)).Number is double number)
            {
                yield return number;
            }
        }
    }

    /// <summary>How many bytes of a reference to a long text number its variable. The rest number its row.</summary>
    private int VariableBytes()
    {
        if (_layout.Release < 119)
        {
            return _layout.Release == 117 ? 4 : 2;
        }

        // Format 119 has three, but haven writes two. The cell that first had a text refers to itself.
        (long variable, long observation) = _layout.LongTexts.Keys.FirstOrDefault();
        if (variable < 1 || variable > Count || observation < 1 || observation > _layout.Observations)
        {
            return 3;
        }

        long rowStart = _layout.DataStart + ((observation - 1) * _row.Length);
        _input.Position = rowStart + _layout.Variables[variable - 1].Offset;
        return Reference(_input.Bytes(sizeof(long)), 2) == (variable, observation) ? 2 : 3;
    }

    private (long Variable, long Observation) Reference(ReadOnlySpan<byte> bytes, int variableBytes) =>
        (_input.Unsigned(bytes[..variableBytes]), _input.Unsigned(bytes[variableBytes..]));

    private Cell LongText(ReadOnlySpan<byte> bytes)
    {
        (long variable, long observation) = Reference(bytes, _variableBytes);
        if (variable == 0 && observation == 0)
        {
            return Cell.Empty;
        }

        if (!_layout.LongTexts.TryGetValue((variable, observation), out (long Start, long Length) place))
        {
            throw _input.Damaged($"a long text of observation {Line} is lost");
        }

        _input.Position = place.Start;
        byte[] text = _input.Bytes(Math.Min(place.Length, Limits.CharactersInRow));
        return Cell.Of(_input.Text(text));
    }
}
