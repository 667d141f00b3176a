namespace RumTest.Data;

/// <summary>Where a data set came from, and how it was read.</summary>
internal sealed record DataOrigin(string Source)
{
    /// <summary>Without the folders, which are nobody else's business when a result is shared.</summary>
    public string ShortName => Path.GetFileName(Path.TrimEndingDirectorySeparator(Source));

    /// <summary>Which part of the source a data set of budgets is, when that was split into groups.</summary>
    public string? Group { get; init; }

    /// <summary>The columns that split the source into groups.</summary>
    public string? GroupColumn { get; init; }

    /// <summary>The columns whose values make the cells of a balance.</summary>
    public string? BalanceColumn => Columns.GetValueOrDefault("Balance");

    public string? Form { get; init; }

    /// <summary>By role, the columns that served.</summary>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = new Dictionary<string, string>().AsReadOnly();

    /// <summary>Where prices were first seen to differ within a period, if they do.</summary>
    public string? OwnBudgets { get; init; }

    /// <summary>The share of a cost that may be rounding, when the source held floats. Null at full precision.</summary>
    public double? CostRounding { get; init; }

    /// <summary>Whether values came from powers or exponentials, whose last bit differs between systems.</summary>
    public bool HasPowers { get; init; }
}
