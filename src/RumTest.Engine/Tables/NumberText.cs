using System.Globalization;

namespace RumTest.Tables;

/// <summary>A number as people write it: with a decimal point or comma, groups of thousands, a currency or per cent.</summary>
internal readonly ref struct NumberText
{
    private const int Longest = 400;

    private readonly ReadOnlySpan<char> _digits;
    private readonly bool _negative,
        _perCent;

    public NumberText(ReadOnlySpan<char> text)
    {
        if (text is [.., '%'])
        {
            _perCent = true;
            text = text[..^1].TrimEnd();
        }

        _negative = text is ['-' or '\u2212', ..];
        text = _negative || text is ['+', ..] ? text[1..] : text;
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
        if (_digits.Length is 0 or > Longest || !(char.IsAsciiDigit(_digits[0]) || _digits[0] == mark))
        {
            return null;
        }

        int exponent = _digits.IndexOfAny('e', 'E');
        int end =
            _digits.IndexOf(mark) is int at and >= 0 ? at
            : exponent >= 0 ? exponent
            : _digits.Length;
        ReadOnlySpan<char> whole = _digits[..end],
            rest = _digits[end..];
        int separator = whole.IndexOfAnyExceptInRange('0', '9');
        if ((separator >= 0 && (exponent >= 0 || !IsGrouped(whole, separator))) || (mark == ',' && rest.Contains('.')))
        {
            return null;
        }

        Span<char> plain = stackalloc char[_digits.Length];
        int length = 0;
        foreach (char digit in whole)
        {
            plain[length] = digit;
            length += char.IsAsciiDigit(digit) ? 1 : 0;
        }

        rest.Replace(plain.Slice(length, rest.Length), mark, '.');
        return double.TryParse(
            plain[..(length + rest.Length)],
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out double value
        )
            ? (_negative ? -value : value) / (_perCent ? 100 : 1)
            : null;
    }

    private static bool IsCurrency(char symbol) => char.GetUnicodeCategory(symbol) == UnicodeCategory.CurrencySymbol;

    /// <summary>Groups of three digits after the first, or of two before the last as in India.</summary>
    private static bool IsGrouped(ReadOnlySpan<char> whole, int first)
    {
        char separator = whole[first];
        if (first > 3 || whole[0] == '0' || !".,' \u2019\u00A0\u202F\u2009".Contains(separator))
        {
            return false;
        }

        for (
            whole = whole[(first + 1)..];
            whole.IndexOfAnyExceptInRange('0', '9') is int next and >= 0;
            whole = whole[(next + 1)..]
        )
        {
            if (whole[next] != separator || !(next == 3 || (next == 2 && separator == ',')))
            {
                return false;
            }
        }

        return whole.Length == 3;
    }
}
