namespace RumTest.Options;

/// <summary>How a confidence interval is to be computed.</summary>
internal sealed record IntervalOptions(
    [property: Allowed(0.5, 1, WithLow = true)] double Confidence,
    BootstrapOptions Bootstrap
)
{
    public void DescribeIn(Provenance account)
    {
        string level = Figures.Percent(Confidence);
        account.Add("Confidence", level, $"{level} confidence");
        account.Say("The {0} confidence intervals invert the test of Deb, Kitamura, Quah and Stoye (2023).", level);
    }
}
