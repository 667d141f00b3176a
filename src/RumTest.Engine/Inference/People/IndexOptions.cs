namespace RumTest.Inference;

/// <summary>Which indices to measure, and how.</summary>
internal sealed record IndexOptions
{
    public const int DefaultReplications = 1000;

    public static readonly TimeSpan DefaultTimeLimit = TimeSpan.FromSeconds(30);

    /// <summary>Null for all that the data have.</summary>
    public RationalityIndex[]? Indices { get; init; }

    /// <summary>For each search of each person.</summary>
    public TimeSpan TimeLimit { get; init; } = DefaultTimeLimit;

    /// <summary>The number of random choosers.</summary>
    public int Replications { get; init; } = DefaultReplications;

    public int Seed { get; init; } = 1;

    public bool Asks(RationalityIndex index) => Indices?.Contains(index) ?? true;

    /// <summary>These options with the indices spelled out, all of which the panel must have.</summary>
    public IndexOptions For(Panel panel)
    {
        RationalityIndex[] undefined = [.. (Indices ?? []).Except(panel.Indices)];
        if (undefined.Length > 0)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NeedsPrices",
                $"{panel.Data}: -Index {string.Join(", ", undefined)} needs budgets to shrink, and these data "
                    + $"have no prices. Use -Index {string.Join(", ", panel.Indices)}.",
                panel.Data
            );
        }

        return this with { Indices = Indices ?? panel.Indices };
    }
}
