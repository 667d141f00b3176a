namespace RumTest.Options;

/// <summary>How the p-value is to be computed. See <see cref="TestOptions"/> for what a property declares.</summary>
internal sealed record BootstrapOptions
{
    public const int DefaultReplications = 1000;

    [Allowed(1, 100_000_000, WithLow = true, WithHigh = true)]
    public int Replications { get; init; } = DefaultReplications;

    public int Seed { get; init; } = 1;

    /// <summary>Null for the rule sqrt(ln n / n).</summary>
    [Allowed(0, 1, WithLow = true)]
    public double? Tau { get; init; }

    /// <summary>Null for the rule that is usual for the data, until <see cref="For"/> puts that in.</summary>
    public TauRule? TauRule { get; init; }

    public Resampling Resampling { get; init; }

    public Tightening Tightening { get; init; }

    public BootstrapBound Bound { get; init; }

    public TimeSpan? TimeLimit { get; init; }

    public BootstrapOptions For(TauRule usual) => this with { TauRule = TauRule ?? (Tau is null ? usual : default) };

    /// <summary>The rule that sets tau, for results to show. Null when tau is given.</summary>
    public string? RuleInUse() => Tau is null ? TauRule.ToString() : null;

    /// <summary>For options in which Auto was resolved. A tightening that is still Auto was never reached.</summary>
    /// <param name="isPlain">Whether the choices have neither survey weights nor clusters.</param>
    public void DescribeIn(Provenance account, bool isClustered, bool isPlain)
    {
        DescribeDraws(account);
        (string value, string phrase, string method) = TauInWords();
        account.Add("Tau", value, phrase, isUsual: Tau is null && TauRule == Inference.TauRule.Paper);
        account.Say(
            "Inference is by the bootstrap on a tightened cone, with {0} replications (seed {1}). "
                + "The tightening parameter τ is {2}.",
            Figures.Whole(Replications),
            Figures.Whole(Seed),
            method
        );

        bool fromFit = Resampling == Resampling.Fitted;
        string source = fromFit ? "fitted model" : "sample";
        account.Add(
            "Resampling",
            fromFit ? "From the fit" : "From the sample",
            $"bootstrap drawn from the {source}",
            !fromFit
        );
        account.AddSwitch("Clustered", isClustered, "bootstrap by clusters", "no clusters");
        bool sampled = Tightening == Tightening.Sampled;
        if (Tightening != Tightening.Auto)
        {
            account.Add(
                "Tightening",
                $"{Tightening}",
                $"{(sampled ? "sampled" : "exact")} tightening",
                isUsual: !sampled
            );
        }

        account.SayIf(sampled, "the direction of tightening comes from a random sample of types");
        account.SayIf(!fromFit && isClustered, "the bootstrap resamples whole clusters");
        account.SayIf(fromFit && isPlain, "the bootstrap draws choices from the tightened fit rather than from the sample");
        account.SayIf(
            fromFit && !isPlain,
            "the replications come from a wild bootstrap around the tightened fit (Cameron, Gelbach and Miller 2008)"
        );
    }

    public void DescribeDraws(Provenance account)
    {
        account.Add("Replications", Figures.Whole(Replications), Wording.Count(Replications, "replication"));
        account.AddLabel("Seed", Figures.Whole(Seed), "seed ");
    }

    /// <summary>Only a p-value has this choice.</summary>
    public void DescribeBound(Provenance account)
    {
        string phrase = Bound switch
        {
            BootstrapBound.None => "every replication's statistic computed in full",
            BootstrapBound.Upper => "replications ended by upper bounds only",
            _ => "replications ended by bounds",
        };
        account.Add("Bound", $"{Bound}", phrase, isUsual: Bound == BootstrapBound.Both);
    }

    private (string Value, string Phrase, string Method) TauInWords() =>
        TauRule switch
        {
            _ when Tau is not null => (Figures.Plain(Tau), $"tau {Figures.Plain(Tau)}", Figures.Plain(Tau)),
            Inference.TauRule.EffectiveSize =>
                ("By effective size", "tau by effective sample size", "set from the effective sample size (Kish 1965)"),
            Inference.TauRule.Cautious =>
                ("Cautious rule", "tau by the cautious rule", "set from the effective sample size (Kish 1965) per option"),
            _ => ("Usual rule", "tau by the usual rule", "set by the rule of Kitamura and Stoye (2018)"),
        };
}
