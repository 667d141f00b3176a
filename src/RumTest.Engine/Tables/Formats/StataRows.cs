using System.Globalization;

namespace RumTest.Tables.Formats;

/// <summary>The observations of a Stata file, with its missing values, dates and value labels.</summary>
internal sealed class StataRows : RowSource
{
    private static readonly Cell Missing = Cell.Of(".");
    private static readonly DateTime Epoch = new(1960, 1, 1, 0, 0, 0, DateTimeKind.Unspecified);

    private readonly Stream _stream;
    private readonly StataInput _input;
    private readonly StataLayout _layout;
    private readonly byte[] _row;
    private readonly char[] _timeUnits;
    private readonly Dictionary<int, string>?[] _labels;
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
        _labels = Array.ConvertAll(_layout.Variables, variable =>
            _layout.LabelSets.GetValueOrDefault(variable.LabelSet)
        );
        _timeUnits = Array.ConvertAll(_layout.Variables, variable => variable.Format.TrimStart('%', '-') switch
            {
                ['t', char unit, ..] => unit,
                ['d', ..] => 'd',
                _ => ' ',
            });
    }

    public override string Form => $"Stata format {_layout.Release}";

    public override string[] Header { get; }

    public override string LineNoun => "observation";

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
                _ => Number(variable.Type, _input.Unsigned(bytes)) is { Number: double number } cell
                    ? Dressed(column, number) ?? cell
                    : Missing,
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

        _input.Position = _layout.DataStart + (_next++ * _row.Length);
        _input.Fill(_row);
        return true;
    }

    protected override void Restart() => _next = 0;

    /// <summary>The top of each type's range holds the missing values . and .a to .z.</summary>
    private static Cell Number(StataType type, long bits) =>
        type switch
        {
            StataType.Byte when (sbyte)bits <= 100 => Cell.Of((double)(sbyte)bits),
            StataType.Int when (short)bits <= 32_740 => Cell.Of((double)(short)bits),
            StataType.Long when (int)bits <= 2_147_483_620 => Cell.Of((double)(int)bits),
            StataType.Float when (int)bits < 0x7F00_0000 => Cell.Of(BitConverter.Int32BitsToSingle((int)bits)),
            StataType.Double when bits < 0x7FE0_0000_0000_0000 => Cell.Of(BitConverter.Int64BitsToDouble(bits)),
            _ => Missing,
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
        if (perYear > 0 && Math.Abs(count) < 900 * perYear)
        {
            int year = (int)Math.Floor(count / perYear),
                part = (int)(count - (year * perYear)) + 1;
            return string.Create(CultureInfo.InvariantCulture, $"{1960 + year}{char.ToUpperInvariant(unit)}{part}");
        }

        double days = unit switch
        {
            'd' => Math.Floor(count),
            'c' or 'C' => count / 86_400_000,
            _ => double.NaN,
        };
        return Math.Abs(days) < 300_000 ? DateLabel.Format(Epoch.AddSeconds(Math.Round(days * 86_400))) : null;
    }

    private Cell? Dressed(int column, double number)
    {
        if (
            _labels[column] is { } labels
            && number == (int)number
            && labels.TryGetValue((int)number, out string? label)
            && label.Length > 0
        )
        {
            return new Cell(label, number);
        }

        return _timeUnits[column] != ' ' && Date(_timeUnits[column], number) is { } date ? Cell.Of(date) : null;
    }

    private Cell LongText(ReadOnlySpan<byte> bytes)
    {
        int split = _layout.Release switch
        {
            117 => 4,
            118 => 2,
            _ => 3,
        };
        (long, long) key = (_input.Unsigned(bytes[..split]), _input.Unsigned(bytes[split..]));
        if (key == (0, 0))
        {
            return Cell.Empty;
        }

        (_input.Position, long length) = _layout.LongTexts.TryGetValue(key, out (long, long) place)
            ? place
            : throw _input.Damaged($"a long text of observation {Line} is lost");
        return Cell.Of(_input.Text(_input.Bytes(Math.Min(length, Limits.CharactersInRow))));
    }
}
