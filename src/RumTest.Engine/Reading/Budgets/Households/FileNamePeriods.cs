using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>The periods that files without a period column carry in their names.</summary>
internal static partial class FileNamePeriods
{
    public static string Stem(string path) =>
        Path.GetFileNameWithoutExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path);

    /// <summary>The first reading that tells the files apart and is in the table of prices, if there is one.</summary>
    public static string[] Of(string[] paths, IReadOnlyCollection<string> priced)
    {
        Func<string, string?>[] readings =
        [
            stem => priced.Contains(stem) || IsDate(stem) ? stem : null,
            OnlyDate,
            OnlyNumber,
            stem => stem,
        ];
        foreach (Func<string, string?> read in readings)
        {
            string[] periods = [.. paths.Select(Stem).Select(read).OfType<string>().Distinct()];
            if (periods.Length == paths.Length)
            {
                return periods;
            }
        }

        throw new RumTestException(
            Fault.InvalidData,
            "ColumnNotFound",
            $"The files {Wording.List(paths.Select(Path.GetFileName)!)} have no period column, "
                + "and some have the same name. Add the column, or put the period in each name."
        );
    }

    private static bool IsDate(string text) => DateLabel.Of(text, true, null) is not null;

    private static string? OnlyDate(string stem)
    {
        if (Year().Matches(stem) is not [Match date])
        {
            return null;
        }

        bool yearAlone = date.Length == 4;
        return yearAlone || IsDate(date.Value) ? date.Value : null;
    }

    private static string? OnlyNumber(string stem) => Digits().Matches(stem) is [Match number] ? number.Value : null;

    /// <summary>Four digits, perhaps with a quarter or month before them, or a finer date after them.</summary>
    [GeneratedRegex(
        "(?<![0-9])((Q[1-4]|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[-_ ]?)?"
            + "[0-9]{4}([-_ ]?[QMHW][0-9]{1,2}|([-_][0-9]{1,2}){1,2})?(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Year();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
