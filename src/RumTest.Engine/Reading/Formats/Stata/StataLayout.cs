using System.Globalization;

namespace RumTest.Reading;

/// <summary>Stata's storage types: str#, strL, and whole numbers and floats of 1 to 8 bytes.</summary>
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

/// <summary>A column of a Stata file, and which bytes of an observation hold it.</summary>
internal sealed record StataVariable(string Name, StataType Type, int Offset, int Size, string Format, string LabelSet);

/// <summary>
/// All of a .dta file but its observations, after StataCorp's "[P] file formats .dta". Formats 117 to 119 put tags
/// around the same sections that 108 to 115 have bare.
/// </summary>
internal sealed class StataLayout
{
    private const int MostVariables = 120_000;
    private const int LongestValueLabel = 1000;

    // Sizes in bytes of parts that are skipped.
    private const int BareDataLabelSize = 81;
    private const int BareTimestampSize = 18;
    private const int MapSize = 14 * sizeof(long);
    private const int LabelSetPadding = 3;

    private readonly StataInput _input;
    private readonly string _path;

    public StataLayout(string path, StataInput input, CancellationToken cancellation)
    {
        _path = path;
        _input = input;
        bool tagged = input.Accept("<stata_dta><header><release>");
        (long variables, long observations) = tagged ? ReadTaggedHeader() : ReadBareHeader();
        Observations = observations;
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

    public Dictionary<string, Dictionary<double, string>> LabelSets { get; } = [];

    private bool IsTagged => Release >= 117;

    private int NameSize =>
        Release switch
        {
            >= 118 => 129,
            >= 110 => 33,
            _ => 9,
        };

    private int CharacteristicLengthSize => Release >= 110 ? 4 : 2;

    private int FormatSize =>
        Release switch
        {
            >= 118 => 57,
            >= 114 => 49,
            _ => 12,
        };

    private int VariableLabelSize => Release >= 118 ? 321 : 81;

    private int VariableNumberSize => Release == 119 ? 4 : 2;

    private int ObservationNumberSize => Release == 117 ? 4 : 8;

    /// <summary>A file without tags starts with its release, its byte order and a 1.</summary>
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
        SetRelease(start[0], oldest: 108, newest: 115);
        _input.BigEndian = start[1] == 1;
        long variables = _input.Unsigned(2);
        long observations = _input.Unsigned(4);
        _input.Skip(BareDataLabelSize + BareTimestampSize);
        return (variables, observations);
    }

    private (long Variables, long Observations) ReadTaggedHeader()
    {
        bool isNumber = int.TryParse(_input.Bytes(3), CultureInfo.InvariantCulture, out int release);
        SetRelease(isNumber ? release : 0, oldest: 117, newest: 119);
        Tag("</release><byteorder>");
        _input.BigEndian = _input.Accept("MSF");
        Tag(_input.BigEndian ? "</byteorder><K>" : "LSF</byteorder><K>");
        long variables = _input.Unsigned(VariableNumberSize);
        Tag("</K><N>");
        long observations = _input.Unsigned(ObservationNumberSize);
        Tag("</N><label>");
        _input.Skip(_input.Unsigned(Release == 117 ? 1 : 2));
        Tag("</label><timestamp>");
        _input.Skip(_input.Unsigned(1));
        Tag("</timestamp></header><map>");
        _input.Skip(MapSize);
        Tag("</map>");
        return (variables, observations);
    }

    private void SetRelease(int release, int oldest, int newest)
    {
        if (release < oldest || release > newest)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "UnknownFormat",
                $"'{_path}' is in Stata's format {release}, and formats 108 to 119 can be read. "
                    + "In Stata, save it with 'saveold, version(13)'.",
                _path
            );
        }

        Release = release;
        _input.IsUtf8 = release >= 118;
    }

    private StataVariable[] ReadVariables(int count)
    {
        Tag("<variable_types>");
        var types = new (StataType Type, int Size)[count];
        for (int i = 0; i < count; i++)
        {
            int code = (int)_input.Unsigned(IsTagged ? 2 : 1);
            types[i] = Release >= 111 ? TypeOf(code) : LetteredTypeOf(code);
        }

        Tag("</variable_types><varnames>");
        string[] names = _input.Texts(count, NameSize);
        Tag("</varnames><sortlist>");
        _input.Skip((count + 1) * VariableNumberSize);
        Tag("</sortlist><formats>");
        string[] formats = _input.Texts(count, FormatSize);
        Tag("</formats><value_label_names>");
        string[] labelSets = _input.Texts(count, NameSize);
        Tag("</value_label_names><variable_labels>");
        _input.Skip(count * VariableLabelSize);
        Tag("</variable_labels>");

        var variables = new StataVariable[count];
        int offset = 0;
        for (int i = 0; i < count; i++)
        {
            (StataType type, int size) = types[i];
            variables[i] = new StataVariable(names[i], type, offset, size, formats[i], labelSets[i]);
            offset += size;
        }

        return variables;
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

    /// <summary>Before format 111 a type is a letter, or 127 more than the length of a text.</summary>
    private (StataType Type, int Size) LetteredTypeOf(int code) =>
        code switch
        {
            'b' => (StataType.Byte, 1),
            'i' => (StataType.Int, 2),
            'l' => (StataType.Long, 4),
            'f' => (StataType.Float, 4),
            'd' => (StataType.Double, 8),
            > sbyte.MaxValue => (StataType.Text, code - sbyte.MaxValue),
            _ => throw _input.Damaged($"a variable has the unknown type {code}"),
        };

    private void SkipCharacteristics()
    {
        Tag("<characteristics>");
        while (IsTagged ? _input.Accept("<ch>") : _input.Unsigned(1) != 0)
        {
            _input.Skip(_input.Unsigned(CharacteristicLengthSize));
            Tag("</ch>");
        }

        _input.Expect(IsTagged ? "</characteristics>" : new string('\0', CharacteristicLengthSize));
    }

    private void IndexLongText()
    {
        long variable = _input.Unsigned(4);
        long observation = _input.Unsigned(ObservationNumberSize);
        _input.Skip(1);
        long length = _input.Unsigned(4);
        LongTexts[(variable, observation)] = (_input.Position, length);
        _input.Skip(length);
    }

    private void ReadLabelSet()
    {
        long length = _input.Unsigned(4);
        string name = _input.Text(_input.Bytes(NameSize));
        _input.Skip(LabelSetPadding);
        long count = _input.Unsigned(4);
        long textLength = _input.Unsigned(4);

        // The two numbers just read, an offset and a value for each label, and the text.
        long expectedLength = 8 + (8 * count) + textLength;
        if (length != expectedLength)
        {
            throw _input.Damaged("the lengths of a set of value labels disagree");
        }

        byte[] offsets = _input.Bytes(4 * count);
        byte[] values = _input.Bytes(4 * count);
        byte[] text = _input.Bytes(textLength);
        Dictionary<double, string> labels = [];
        LabelSets[name] = labels;
        for (int i = 0; i < count; i++)
        {
            long offset = _input.Unsigned(offsets.AsSpan(4 * i, 4));
            if (offset > textLength)
            {
                throw _input.Damaged("a value label is out of place");
            }

            int value = (int)_input.Unsigned(values.AsSpan(4 * i, 4));
            int room = (int)Math.Min(textLength - offset, LongestValueLabel);
            labels[value] = _input.Text(text.AsSpan((int)offset, room)).Trim();
        }
    }
}
