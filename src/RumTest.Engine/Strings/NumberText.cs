using System.Globalization;

namespace RumTest.Strings;

/// <summary>
/// A number as people write it: with a decimal point or comma, groups of thousands, a currency or per cent.
/// </summary>
internal readonly ref struct NumberText
{
    private const int Longest = 400;

    /// <summary>Point, comma, apostrophes, and spaces of several widths.</summary>
    private const string GroupSeparators = ".,' \u2019\u00A0\u202F\u2009";

    private readonly ReadOnlySpan<char> _digits;
    private readonly bool _negative;
    private readonly bool _perCent;

    public NumberText(ReadOnlySpan<char> text)
    {
        if (text is [.., '%'])
        {
            _perCent = true;
            text = text[..^1].TrimEnd();
        }

        _negative = text is ['-' or '\u2212', ..];
        if (_negative || text is ['+', ..])
        {
            text = text[1..];
        }

        if (text is [char first, ..] && IsCurrency(first))
        {
            Currency = first;
            text = text[1..].TrimStart();
        }
        else if (text is [.., char last] && IsCurrency(last))
        {
            Currency = last;
            text = text[..^1].TrimEnd();
        }

        _digits = text;
    }

    public char? Currency { get; }

    public bool IsNumber => (With('.') ?? With(',')) is not null;

    /// <summary>The decimal mark, when the text is a number under just one of the two.</summary>
    public char? ProvenMark =>
        (With('.'), With(',')) switch
        {
            (not null, null) => '.',
            (null, not null) => ',',
            _ => null,
        };

    /// <summary>The value under this decimal mark, or null when it is no number then.</summary>
    public double? With(char mark)
    {
        if (_digits.Length is 0 or > Longest)
        {
            return null;
        }

        if (!char.IsAsciiDigit(_digits[0]) && _digits[0] != mark)
        {
            return null;
        }

        int exponent = _digits.IndexOfAny('e', 'E');
        int end = _digits.IndexOf(mark);
        if (end < 0)
        {
            end = exponent >= 0 ? exponent : _digits.Length;
        }

        ReadOnlySpan<char> whole = _digits[..end];
        ReadOnlySpan<char> rest = _digits[end..];
        int separator = whole.IndexOfAnyExceptInRange('0', '9');
        bool badlyGrouped = separator >= 0 && (exponent >= 0 || !IsGrouped(whole, separator));
        bool pointAfterComma = mark == ',' && rest.Contains('.');
        if (badlyGrouped || pointAfterComma)
        {
            return null;
        }

        // The same number without its separators, and with a decimal point.
        Span<char> plain = stackalloc char[_digits.Length];
        int length = 0;
        foreach (char digit in whole)
        {
            plain[length] = digit;
            length += char.IsAsciiDigit(digit) ? 1 : 0;
        }

        rest.Replace(plain.Slice(length, rest.Length), mark, '.');
        length += rest.Length;
        const NumberStyles Unsigned = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (!double.TryParse(plain[..length], Unsigned, CultureInfo.InvariantCulture, out double size))
        {
            return null;
        }

        double value = _negative ? -size : size;
        return _perCent ? value / 100 : value;
    }

    private static bool IsCurrency(char symbol) => char.GetUnicodeCategory(symbol) == UnicodeCategory.CurrencySymbol;

    /// <summary>Groups of three digits after the first, or of two before the last as in India.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, int first)
    {
        char separator = whole[first];
        if (first > 3 || whole[0] == '0' || !GroupSeparators.Contains(separator))
        {
            return false;
        }

        ReadOnlySpan<char> groups = whole[(first + 1)..];
        while (true)
        {
            int groupLength = groups.IndexOfAnyExceptInRange('0', '9');
            if (groupLength < 0)
            {
                return groups.Length == 3;
            }

            bool isIndian = groupLength == 2 && separator == ',';
            if (groups[groupLength] != separator || (groupLength != 3 && !isIndian))
            {
                return false;
            }

            groups = groups[(groupLength + 1)..];
        }
    }
}
