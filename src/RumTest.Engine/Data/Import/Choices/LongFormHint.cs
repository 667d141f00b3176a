using System.Text.RegularExpressions;

namespace RumTest.Data.Import.Choices;

/// <summary>Recognises long form by its rows: a case has each alternative once, and at most one choice.</summary>
internal static partial class LongFormHint
{
    private const int MostCandidates = 8;

    /// <summary>The parameters that read the table, or null.</summary>
    public static string? For(SampledColumn[] columns)
    {
        SampledColumn[] flags = [.. columns.Where(column => column.IsFlag && !ChoiceNames.SaysAvailable(column.Name))];
        SampledColumn[] named = Array.FindAll(flags, column => column.IsNamed(ChosenName()));
        foreach (SampledColumn chosen in (named.Length > 0 ? named : flags).Take(MostCandidates))
        {
            SampledColumn[] others = [.. columns.Where(column => column != chosen)];
            foreach (SampledColumn[] key in Keys(others))
            {
                string[] cases =
                [
                    .. chosen.Cells.Select((_, row) => string.Join('\0', key.Select(column => column.Cells[row]))),
                ];
                bool isNamed = named.Length > 0 && key.All(column => column.IsNamed(CaseName()));
                if (
                    HasOneChoiceEach(cases, chosen, isNamed)
                    && AlternativesOf(cases, others.Except(key)) is { } alternative
                )
                {
                    SampledColumn? available = Array.Find(others, column =>
                        column.IsFlag && column.IsNamed(AvailableName())
                    );
                    return $"-CaseColumn {LayoutHints.Arguments(key)} -AlternativeColumn {alternative.Argument} -ChosenColumn {chosen.Argument}"
                        + (available is null ? "" : $" -AvailableColumn {available.Argument}");
                }
            }
        }

        return null;
    }

    /// <summary>Columns and pairs of columns that may tell cases apart, the likeliest first.</summary>
    private static IEnumerable<SampledColumn[]> Keys(SampledColumn[] columns)
    {
        SampledColumn[] named =
        [
            .. columns
                .Where(column => column.IsNamed(CaseName()) && !column.IsNamed(AlternativeName()))
                .Take(MostCandidates),
        ];
        SampledColumn[] first = [.. columns.Where(column => column.IsWhole || column.IsText).Take(MostCandidates / 2)];
        return [.. Singles(named), .. Pairs(named), .. Singles(first), .. Pairs(first)];

        static IEnumerable<SampledColumn[]> Singles(SampledColumn[] some) => some.Chunk(1);
        static IEnumerable<SampledColumn[]> Pairs(SampledColumn[] some) =>
            some.SelectMany((one, i) => some.Skip(i + 1).Select(other => new[] { one, other }));
    }

    /// <summary>A sample of shuffled rows holds only parts of cases, so fitting names make up for choices not seen.</summary>
    private static bool HasOneChoiceEach(string[] cases, SampledColumn chosen, bool isNamed)
    {
        string[] choosing = [.. cases.Where((_, row) => Flags.Parse(chosen.Cells[row]) == true)];
        int count = cases.Distinct().Count();
        bool hasNoSecond = choosing.Distinct().Count() == choosing.Length;
        return hasNoSecond
            && choosing.Length > 0
            && count < cases.Length
            && (isNamed || choosing.Length >= 0.9 * count);
    }

    private static SampledColumn? AlternativesOf(string[] cases, IEnumerable<SampledColumn> columns) =>
        columns
            .Where(column =>
                column.Values.Count > 1
                && (column.IsNamed(AlternativeName()) || column.Values.Count <= Limits.Alternatives)
            )
            .OrderBy(column => (!column.IsNamed(AlternativeName()), !column.IsText, column.Values.Count))
            .FirstOrDefault(column => cases.Zip(column.Cells).Distinct().Count() == cases.Length);

    [GeneratedRegex("choice|chosen|choose|select|pick|bought|purchase|decision|depvar|^(y|mode|res|response)$")]
    private static partial Regex ChosenName();

    [GeneratedRegex(
        "id$|^(id|case|obs|situation|task|trial|question|ques|set|menu|scenario|occasion|round|individual|person|subject|resp|household|str)"
    )]
    private static partial Regex CaseName();

    [GeneratedRegex("^(alt|option|item|product|brand|mode)")]
    private static partial Regex AlternativeName();

    /// <summary>What long form usually calls its flag of availability.</summary>
    [GeneratedRegex("^(is)?(av|avail|available|availability|offered)$")]
    public static partial Regex AvailableName();
}
