using System.Globalization;
using System.Text.RegularExpressions;

namespace RumTest.Strings;

/// <summary>Long identifiers that a program rounded, so that several may have become one.</summary>
internal sealed partial class LostDigits
{
    // A spreadsheet keeps 15 digits, and shows six from 1E+11 on. A float has every whole number up to 2^24.
    private const int SpreadsheetDigits = 15;
    private const int ShortenedFrom = 11;
    private const long FloatLimit = 1 << 24;

    // Fewer labels may look rounded by chance.
    private const int FewestZeroed = 3;
    private const int FewestFloats = 10;

    private string? _shortened;
    private string? _zeroed;
    private string? _float;
    private int _zeroedCount;
    private int _floatCount;
    private bool _hasSixteenthDigit;
    private bool _exceedsFloat;

    /// <summary>A label that seems rounded, or null.</summary>
    public string? Example =>
        _shortened
        ?? (!_hasSixteenthDigit && _zeroedCount >= FewestZeroed ? _zeroed : null)
        ?? (!_exceedsFloat && _floatCount >= FewestFloats ? _float : null);

    public void Note(string label)
    {
        if (label.AsSpan().ContainsAnyExceptInRange('0', '9'))
        {
            _shortened ??= IsShortened(label) ? label : null;
            return;
        }

        if (label.Length > SpreadsheetDigits)
        {
            _hasSixteenthDigit |= label.AsSpan(SpreadsheetDigits).ContainsAnyExcept('0');
            _zeroed ??= label;
            _zeroedCount++;
        }

        if (!_exceedsFloat && long.TryParse(label, CultureInfo.InvariantCulture, out long id) && id > FloatLimit)
        {
            _exceedsFloat = (long)(float)id != id;

            // Identifiers that end in zeros by design fit a float too.
            if (id % 10 != 0)
            {
                _float ??= label;
                _floatCount++;
            }
        }
    }

    private static bool IsShortened(string label)
    {
        if (!label.Contains('+') || Scientific().Match(label) is not { Success: true } match)
        {
            return false;
        }

        int power = int.Parse(match.Groups["power"].ValueSpan, CultureInfo.InvariantCulture);
        return power > SpreadsheetDigits || (power >= ShortenedFrom && match.Groups["decimals"].Length < power);
    }

    [GeneratedRegex(@"^[1-9]([.,](?<decimals>[0-9]+))?[eE]\+(?<power>[0-9]{2,3})$")]
    private static partial Regex Scientific();
}
