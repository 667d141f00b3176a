using System.Text.RegularExpressions;

namespace RumTest.Strings;

/// <summary>Names of columns as they can be pasted into a command.</summary>
internal static partial class Pasted
{
    /// <summary>A control character becomes the wildcard for one character.</summary>
    public static string Name(string name)
    {
        string printable = string.Concat(name.Select(letter => char.IsControl(letter) ? '?' : letter));
        return Bare().IsMatch(printable) ? printable : $"'{QuoteMark().Replace(printable, "$0$0")}'";
    }

    public static string List(IEnumerable<string> names) => string.Join(',', names.Select(Name));

    [GeneratedRegex(@"^[A-Za-z_*][A-Za-z0-9_.*]*\z")]
    private static partial Regex Bare();

    [GeneratedRegex(@"['\u2018-\u201B]")]
    private static partial Regex QuoteMark();
}
