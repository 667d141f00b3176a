using System.Text.RegularExpressions;
using RumTest.Tables;

namespace RumTest.Data.Import;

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
            stem => priced.Contains(stem) || DateLabel.Of(stem, true, null) is not null ? stem : null,
            stem =>
                Year().Matches(stem) is [Match year]
                && (year.Length == 4 || DateLabel.Of(year.Value, true, null) is not null)
                    ? year.Value
                    : null,
            stem => Digits().Matches(stem) is [Match number] ? number.Value : null,
            stem => stem,
        ];
        return readings
            .Select(read => paths.Select(path => read(Stem(path))).OfType<string>().Distinct().ToArray())
            .FirstOrDefault(periods => periods.Length == paths.Length)
            ?? throw new RumTestException(
                Fault.InvalidData,
                "ColumnNotFound",
                $"The files {Wording.List(paths.Select(Path.GetFileName)!)} have no period column, and some have the same name. Add the column, or put the period in each name."
            );
    }

    [GeneratedRegex(
        "(?<![0-9])((Q[1-4]|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[-_ ]?)?[0-9]{4}([-_ ]?[QMHW][0-9]{1,2}|([-_][0-9]{1,2}){1,2})?(?![0-9])",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Year();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
