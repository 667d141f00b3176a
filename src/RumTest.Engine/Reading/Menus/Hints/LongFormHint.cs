namespace RumTest.Reading;

/// <summary>
/// Recognises long form that can be read in one way: one column makes cases with a choice each, and one other varies
/// within them. A second that varies might be the true alternative, or say what was available.
/// </summary>
internal static class LongFormHint
{
    /// <summary>The parameters that read the table, or null.</summary>
    public static string? For(SampledColumn chosen, SampledColumn[] others)
    {
        if (Array.FindAll(others, column => HasOneChoiceEach(column, chosen)) is not [SampledColumn cases])
        {
            return null;
        }

        int Pairs(SampledColumn column) => cases.Cells.Zip(column.Cells).Distinct().Count();

        SampledColumn[] varying = Array.FindAll(others, column => Pairs(column) > cases.Values.Count);
        return varying is [SampledColumn alternative] && Pairs(alternative) == cases.Cells.Length
            ? $"-CaseColumn {cases.Argument} -AlternativeColumn {alternative.Argument} -ChosenColumn {chosen.Argument}"
            : null;
    }

    /// <summary>The sample may end inside a case, before its choice.</summary>
    private static bool HasOneChoiceEach(SampledColumn cases, SampledColumn chosen)
    {
        string[] choosing = [.. cases.Cells.Where((_, row) => Flags.Parse(chosen.Cells[row]) == true)];
        return choosing.Distinct().Count() == choosing.Length
            && cases.Values.Except(choosing).All(id => id == cases.Cells[^1]);
    }
}
