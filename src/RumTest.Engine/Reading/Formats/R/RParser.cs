using System.Runtime.CompilerServices;

namespace RumTest.Reading;

/// <summary>
/// Walks the items of an R file, after "Serialization Formats" in "R Internals". It keeps vectors and lists, and only
/// steps over code and environments.
/// </summary>
internal sealed class RParser(RInput input)
{
    /// <summary>A longer list is a column or the like, and its elements are not kept.</summary>
    public const int LongestKeptList = 120_000;

    /// <summary>A model's formula nests once for each of its terms.</summary>
    private const int MostDepth = 1000;

    private const int MostKept = 5_000_000;
    private const int HasAttributes = 1 << 9;
    private const int HasTag = 1 << 10;

    /// <summary>Symbols and environments are written once, and after that by their place in this list.</summary>
    private readonly List<RObject> _references = [];

    private int _depth;
    private int _kept;

    public RObject Read() => Read(input.Integer());

    private static RType TypeOf(int flags) => (RType)(byte)flags;

    private static bool IsPair(int flags) =>
        TypeOf(flags) is RType.Pair or RType.Call or RType.Closure or RType.Promise or RType.Dots;

    private static bool IsCodePair(RType type) =>
        type is RType.Pair or RType.Call or RType.PairWithAttributes or RType.CallWithAttributes or RType.CodeToRepeat;

    private RObject Read(int flags)
    {
        Descend();
        _kept++;
        if (_kept + _references.Count > MostKept)
        {
            throw input.TooComplex($"holds more than {MostKept:N0} objects");
        }

        RObject item = IsPair(flags) ? ReadPairs(flags) : ReadSingle(flags);
        _depth--;
        return item;
    }

    private void Descend()
    {
        _depth++;
        if (_depth > MostDepth || !RuntimeHelpers.TryEnsureSufficientExecutionStack())
        {
            throw input.TooComplex($"has objects nested {_depth:N0} deep");
        }
    }

    private void Skip(long count = 1)
    {
        int kept = _kept;
        for (long i = 0; i < count; i++)
        {
            Read();
            _kept = kept;
        }
    }

    /// <summary>In a loop, as each pair holds all the later ones.</summary>
    private RObject ReadPairs(int flags)
    {
        bool isPairlist = TypeOf(flags) == RType.Pair;
        int kept = _kept;
        List<(string?, RObject)> items = [];
        for (; IsPair(flags); flags = input.Integer())
        {
            Skip((flags & HasAttributes) != 0 ? 1 : 0);
            string? tag = (flags & HasTag) != 0 ? Read().Name : null;
            items.Add((tag, Read()));
        }

        RObject last = Read(flags);
        if (TypeOf(flags) != RType.Null)
        {
            items.Add((null, last));
        }

        if (isPairlist)
        {
            return new RObject(RType.Pair) { Items = items };
        }

        _kept = kept;
        return RObject.Nothing;
    }

    private RObject ReadSingle(int flags)
    {
        switch (TypeOf(flags))
        {
            case RType.Null or RType.MissingArgument or RType.Unbound:
            case RType.BaseEnvironment or RType.EmptyEnvironment or RType.GlobalEnvironment or RType.BaseNamespace:
                return RObject.Nothing;
            case RType.Reference:
                return Referred(flags);
            case RType.Symbol:
                _references.Add(new RObject(RType.Symbol) { Name = input.Text() });
                return _references[^1];
            case RType.Persistent or RType.Package or RType.Namespace:
                input.Skip(sizeof(int));
                Skip(input.Length(sizeof(int)));
                _references.Add(RObject.Nothing);
                return RObject.Nothing;
            case RType.Environment:
                // Whether it is locked, and then its parent, frame, hash table and attributes.
                input.Skip(sizeof(int));
                _references.Add(RObject.Nothing);
                Skip(4);
                return RObject.Nothing;
            case RType.Altrep:
                return ReadAltrep();
            default:
                RObject body = ReadBody(TypeOf(flags));
                return (flags & HasAttributes) != 0 ? body with { Attributes = Read().Items } : body;
        }
    }

    private RObject Referred(int flags)
    {
        int packed = flags >>> 8;
        int number = packed == 0 ? input.Integer() : packed;
        if (number < 1 || number > _references.Count)
        {
            throw input.Damaged($"a reference at byte {input.Position} leads nowhere");
        }

        return _references[number - 1];
    }

    private RObject ReadAltrep()
    {
        string? className = Read().Item(0).Name;
        RObject state = Read();
        RObject attributes = Read();
        long next = input.Position;
        RObject vector = RAltrep.Vector(input, className, state);
        input.Position = next;
        return vector with { Attributes = attributes.Items };
    }

    private RObject ReadBody(RType type) =>
        type switch
        {
            RType.Logical or RType.Integer => ReadNumbers(type, sizeof(int)),
            RType.Real => ReadNumbers(type, sizeof(double)),
            RType.Text => ReadTexts(),
            RType.List or RType.Expressions => ReadList(type),
            _ => SkipBody(type),
        };

    private RObject ReadNumbers(RType type, int size)
    {
        long length = input.Length(size);
        var numbers = new RNumbers.Stored(input, input.Position, size);
        input.Skip(length, size);
        return new RObject(type) { Length = length, Numbers = numbers };
    }

    private RObject ReadTexts()
    {
        long length = input.Length(2 * sizeof(int));
        return new RObject(RType.Text) { Length = length, Texts = new RTexts.Stored(input, length) };
    }

    private RObject ReadList(RType type)
    {
        long length = input.Length(sizeof(int));
        if (length > LongestKeptList)
        {
            Skip(length);
            return new RObject(type) { Length = length };
        }

        List<(string?, RObject)> items = [];
        while (items.Count < length)
        {
            items.Add((null, Read()));
        }

        return new RObject(type) { Length = length, Items = items };
    }

    private RObject SkipBody(RType type)
    {
        switch (type)
        {
            case RType.Complex:
                input.Skip(input.Length(1), 2 * sizeof(double));
                break;
            case RType.Raw:
                input.Skip(input.Length(1));
                break;
            case RType.Special or RType.Builtin or RType.Characters:
                input.Skip(Math.Max(input.Integer(), 0));
                break;
            case RType.Pointer or RType.WeakReference:
                _references.Add(RObject.Nothing);
                Skip(type == RType.Pointer ? 2 : 0);
                break;
            case RType.ByteCode:
                input.Skip(sizeof(int));
                SkipByteCode();
                break;
            case RType.S4:
                break;
            default:
                throw input.Damaged($"an item at byte {input.Position} has the unknown type {(int)type}");
        }

        return RObject.Nothing;
    }

    /// <summary>The instructions, and then constants that each follow their type.</summary>
    private void SkipByteCode()
    {
        Descend();
        Skip();
        for (long constants = input.Length(sizeof(int)); constants > 0; constants--)
        {
            var type = (RType)input.Integer();
            if (type == RType.ByteCode)
            {
                SkipByteCode();
            }
            else
            {
                SkipConstant(type);
            }
        }

        _depth--;
    }

    /// <summary>Byte code has its own way to write calls, so that they can share parts.</summary>
    private void SkipConstant(RType type)
    {
        Descend();
        for (; IsCodePair(type); type = (RType)input.Integer())
        {
            if (type == RType.CodeToRepeat)
            {
                input.Skip(sizeof(int));
                type = (RType)input.Integer();
            }

            // Any attributes, the tag, and the head.
            Skip(type is RType.PairWithAttributes or RType.CallWithAttributes ? 2 : 1);
            SkipConstant((RType)input.Integer());
        }

        if (type == RType.RepeatedCode)
        {
            input.Skip(sizeof(int));
        }
        else
        {
            Skip();
        }

        _depth--;
    }
}
