namespace RumTest.Options;

/// <summary>What only the test of short cycles has. See <see cref="TestOptions"/> for what a property declares.</summary>
internal sealed record CycleOptions
{
    public const int DefaultMaxLength = 3;
    public const double DefaultLevel = 0.05;

    /// <summary>The most budgets or menus in one cycle.</summary>
    [Allowed(2, 3, WithLow = true, WithHigh = true)]
    public int MaxLength { get; init; } = DefaultMaxLength;

    [Allowed(0, 1)]
    public double Level { get; init; } = DefaultLevel;

    public void DescribeIn(Provenance account, BootstrapOptions draws, bool isClustered)
    {
        string length = MaxLength == 2 ? "two" : "two or three";
        account.Add("Longest cycle", Figures.Whole(MaxLength), $"cycles of {length}");
        account.Say(
            "The test of short cycles checks inequalities that every rational population obeys, "
                + "one for each cycle of {0} choices "
                + "(Hoderlein and Stoye 2014; Kawaguchi 2017). Its statistic is the largest excess over its standard error.",
            length
        );
        draws.DescribeDraws(account);
        account.Say(
            "Its p-value is the two-step one of Romano, Shaikh and Wolf (2014), with {0} bootstrap replications (seed {1}).",
            Figures.Whole(draws.Replications),
            Figures.Whole(draws.Seed)
        );
        account.AddSwitch("Clustered", isClustered, "bootstrap by clusters", "no clusters");
        account.SayIf(isClustered, "the bootstrap resamples whole clusters");
    }
}
