namespace RumTest.Questions;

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

    public void DescribeIn(Provenance account)
    {
        string?[] measured =
        [
            Asks(RationalityIndex.Afriat) ? "the efficiency index of Afriat (1973)" : null,
            Asks(RationalityIndex.HoutmanMaks) ? "the index of Houtman and Maks (1985)" : null,
            Asks(RationalityIndex.Varian) ? "the mean efficiency index of Varian (1990)" : null,
        ];
        if (Wording.Series([.. measured.OfType<string>()], "and") is { Length: > 0 } indices)
        {
            account.Say("We measure how near each person comes to the generalised axiom (GARP) by {0}.", indices);
        }

        if (Asks(RationalityIndex.Power))
        {
            string choosers = Figures.Whole(Replications);
            account.Add("Choosers", choosers, Wording.Count(Replications, "random chooser"));
            account.AddLabel("Seed", Figures.Whole(Seed), "seed ");
            account.Say(
                "Power is the share of {0} uniformly random choosers who fail GARP in a person's place (Bronars 1987).",
                choosers
            );
        }
    }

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
