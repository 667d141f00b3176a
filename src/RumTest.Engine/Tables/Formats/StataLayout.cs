using System.Globalization;

namespace RumTest.Tables.Formats;

internal enum StataType
{
    Text,
    LongText,
    Byte,
    Int,
    Long,
    Float,
    Double,
}

internal sealed record StataVariable(string Name, StataType Type, int Offset, int Size, string Format, string LabelSet);

/// <summary>
/// All of a .dta file but its observations, after StataCorp's "[P] file formats .dta". Formats 117 to 119 put tags
/// around the same sections that 113 to 115 have bare.
/// </summary>
internal sealed class StataLayout
{
    private const int MostVariables = 120_000;

    private readonly StataInput _input;
    private readonly string _path;

    public StataLayout(string path, StataInput input, CancellationToken cancellation)
    {
        (_path, _input) = (path, input);
        (long variables, Observations) = input.Accept("<stata_dta><header><release>")
            ? ReadTaggedHeader()
            : ReadBareHeader();
        if (variables is 0 or > MostVariables || Observations < 0)
        {
            throw input.Damaged($"it claims {variables} variables and {Observations} observations");
        }

        Variables = ReadVariables((int)variables);
        SkipCharacteristics();
        RowSize = Variables[^1].Offset + Variables[^1].Size;
        if (Observations > Limits.Rows)
        {
            throw Limits.TooManyRows(path);
        }

        Tag("<data>");
        DataStart = input.Position;
        input.Skip(Observations * RowSize);
        Tag("</data><strls>");
        while (IsTagged && input.Accept("GSO"))
        {
            cancellation.ThrowIfCancellationRequested();
            IndexLongText();
        }

        Tag("</strls><value_labels>");
        while (IsTagged ? input.Accept("<lbl>") : input.Remaining > 0)
        {
            ReadLabelSet();
            Tag("</lbl>");
        }

        Tag("</value_labels></stata_dta>");
    }

    public int Release { get; private set; }

    public long Observations { get; }

    public StataVariable[] Variables { get; }

    public int RowSize { get; }

    public long DataStart { get; }

    /// <summary>Where each long text is, by the variable and observation that first had it.</summary>
    public Dictionary<(long Variable, long Observation), (long Start, long Length)> LongTexts { get; } = [];

    public Dictionary<string, Dictionary<int, string>> LabelSets { get; } = [];

    private bool IsTagged => Release >= 117;

    private int NameSize => Release >= 118 ? 129 : 33;

    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.StartsWith("<stata_dta>"u8) || start is [>= 102 and <= 115, 1 or 2, 1, ..];

    private void Tag(string tag)
    {
        if (IsTagged)
        {
            _input.Expect(tag);
        }
    }

    private (long Variables, long Observations) ReadBareHeader()
    {
        byte[] start = _input.Bytes(4);
        SetRelease(start[0], 113, 115);
        _input.BigEndian = start[1] == 1;
        (long, long) size = (_input.Unsigned(2), _input.Unsigned(4));
        _input.Skip(81 + 18);
        return size;
    }

    private (long Variables, long Observations) ReadTaggedHeader()
    {
        SetRelease(
            int.TryParse(_input.Bytes(3), CultureInfo.InvariantCulture, out int release) ? release : 0,
            117,
            119
        );
        Tag("</release><byteorder>");
        _input.BigEndian = _input.Accept("MSF");
        Tag(_input.BigEndian ? "</byteorder><K>" : "LSF</byteorder><K>");
        long variables = _input.Unsigned(Release == 119 ? 4 : 2);
        Tag("</K><N>");
        long observations = _input.Unsigned(Release == 117 ? 4 : 8);
        Tag("</N><label>");
        _input.Skip(_input.Unsigned(Release == 117 ? 1 : 2));
        Tag("</label><timestamp>");
        _input.Skip(_input.Unsigned(1));
        Tag("</timestamp></header><map>");
        _input.Skip(14 * 8);
        Tag("</map>");
        return (variables, observations);
    }

    private void SetRelease(int release, int oldest, int newest) =>
        Release =
            release >= oldest && release <= newest
                ? release
                : throw new RumTestException(
                    Fault.InvalidData,
                    "UnknownFormat",
                    $"'{_path}' is in Stata's format {release}, and formats 113 to 119 can be read. In Stata, save it with 'saveold, version(13)'.",
                    _path
                );

    private StataVariable[] ReadVariables(int count)
    {
        Tag("<variable_types>");
        (StataType Type, int Size)[] types =
        [
            .. Enumerable.Range(0, count).Select(_ => TypeOf((int)_input.Unsigned(IsTagged ? 2 : 1))),
        ];
        Tag("</variable_types><varnames>");
        string[] names = _input.Texts(count, NameSize);
        Tag("</varnames><sortlist>");
        _input.Skip((count + 1) * (Release == 119 ? 4 : 2));
        Tag("</sortlist><formats>");
        string[] formats = _input.Texts(
            count,
            Release >= 118 ? 57
                : Release >= 114 ? 49
                : 12
        );
        Tag("</formats><value_label_names>");
        string[] labelSets = _input.Texts(count, NameSize);
        Tag("</value_label_names><variable_labels>");
        _input.Skip(count * (Release >= 118 ? 321 : 81));
        Tag("</variable_labels>");
        int end = 0;
        return
        [
            .. types.Select(
                (type, i) =>
                    new StataVariable(
                        names[i],
                        type.Type,
                        (end += type.Size) - type.Size,
                        type.Size,
                        formats[i],
                        labelSets[i]
                    )
            ),
        ];
    }

    private (StataType Type, int Size) TypeOf(int code) =>
        (IsTagged, code) switch
        {
            (false, 251) or (true, 65530) => (StataType.Byte, 1),
            (false, 252) or (true, 65529) => (StataType.Int, 2),
            (false, 253) or (true, 65528) => (StataType.Long, 4),
            (false, 254) or (true, 65527) => (StataType.Float, 4),
            (false, 255) or (true, 65526) => (StataType.Double, 8),
            (true, 32768) => (StataType.LongText, 8),
            (false, >= 1 and <= 244) or (true, >= 1 and <= 2045) => (StataType.Text, code),
            _ => throw _input.Damaged($"a variable has the unknown type {code}"),
        };

    private void SkipCharacteristics()
    {
        Tag("<characteristics>");
        while (IsTagged ? _input.Accept("<ch>") : _input.Unsigned(1) != 0)
        {
            _input.Skip(_input.Unsigned(4));
            Tag("</ch>");
        }

        _input.Expect(IsTagged ? "</characteristics>" : "\0\0\0\0");
    }

    private void IndexLongText()
    {
        (long, long) key = (_input.Unsigned(4), _input.Unsigned(Release == 117 ? 4 : 8));
        _input.Skip(1);
        long length = _input.Unsigned(4);
        LongTexts[key] = (_input.Position, length);
        _input.Skip(length);
    }

    private void ReadLabelSet()
    {
        long length = _input.Unsigned(4);
        string name = _input.Text(_input.Bytes(NameSize));
        _input.Skip(3);
        long count = _input.Unsigned(4),
            textLength = _input.Unsigned(4);
        if (length != 8 + (8 * count) + textLength)
        {
            throw _input.Damaged("the lengths of a set of value labels disagree");
        }

        byte[] offsets = _input.Bytes(4 * count),
            values = _input.Bytes(4 * count),
            text = _input.Bytes(textLength);
        Dictionary<int, string> labels = LabelSets[name] = [];
        for (int i = 0; i < count; i++)
        {
            long offset = _input.Unsigned(offsets.AsSpan(4 * i, 4));
            labels[(int)_input.Unsigned(values.AsSpan(4 * i, 4))] =
                offset <= textLength
                    ? _input.Text(text.AsSpan((int)offset, (int)Math.Min(textLength - offset, 1000))).Trim()
                    : throw _input.Damaged("a value label is out of place");
        }
    }
}
