namespace RumTest.Reading;

/// <summary>
/// Ends the error of a table whose layout was not understood. A wrong command would give a wrong number, so one is
/// suggested only when the table leaves no doubt.
/// </summary>
internal static class LayoutHint
{
    /// <param name="parameters">Those that read the table, or null.</param>
    /// <param name="clusters">What the user gave for -ClusterColumn.</param>
    public static RumTestException AddTo(
        RumTestException fault,
        string[] header,
        string? parameters,
        string[]? clusters
    )
    {
        bool lacksClusters = clusters is null && !header.Contains("cluster", StringComparer.OrdinalIgnoreCase);
        string people =
            lacksClusters && Array.FindAll(header, PeopleChecks.NamesAPerson) is [string person]
                ? $" If people chose more than once, -ClusterColumn {Pasted.Name(person)} may say who is who."
                : "";
        string wayOn = parameters is null
            ? "Find your layout, and the command that reads it, in the table at the top of docs/your-data.md."
            : $"Try: {parameters}";
        return new RumTestException(fault.Fault, fault.ErrorId, $"{fault.Message}{people} {wayOn}", fault.Target);
    }
}
