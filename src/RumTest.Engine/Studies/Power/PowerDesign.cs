namespace RumTest.Studies;

/// <summary>
/// A population to draw samples from: a set of types, the probability of each option, and the choices observed per
/// situation.
/// </summary>
internal record PowerDesign(string Window, TypeSet Types, double[] Probabilities, long[] SampleSizes)
{
    /// <summary>Probabilities rounded for print do not quite sum to one.</summary>
    private const double SumSlack = 0.02;

    /// <summary>The share of irrational people, where the population was made from one.</summary>
    public double? IrrationalShare { get; protected init; }

    /// <summary>The test that the population was made from, if any.</summary>
    public KsTestResult? Origin { get; protected init; }

    /// <summary>What else its samples depend on, for the key of stored runs. Null for independent choices.</summary>
    public virtual object? Identity => null;

    /// <inheritdoc cref="ChoiceSample.UsualTauRule"/>
    public TauRule UsualTauRule { get; protected init; }

    /// <summary>Where the population came from, in words.</summary>
    public string Population =>
        IrrationalShare is not null ? "fitted to the data"
        : Origin is null ? "given"
        : $"as estimated ({Origin.Account.Used.EstimatorPhrase})";

    /// <summary>A design that still needs its sample size.</summary>
    public static PowerDesign Checked(string window, TypeSet types, double[] probabilities)
    {
        OptionLayout layout = types.Layout;
        bool onePerPatch = probabilities.Length == layout.OptionCount;
        bool inRange = probabilities.All(probability => probability is >= 0 and <= 1);
        if (!onePerPatch || !inRange)
        {
            string remark = onePerPatch ? ", not all of that kind" : "";
            throw Invalid(
                $"needs {layout.OptionCount} numbers from 0 to 1, one per patch or alternative of a menu, "
                    + $"and has {probabilities.Length}{remark}."
            );
        }

        double[] totals = layout.Totals(probabilities);
        int off = Array.FindIndex(totals, total => Math.Abs(total - 1) > SumSlack);
        if (off >= 0)
        {
            throw Invalid(
                $"sums to {totals[off]:G4}, not to one, on {types.Domain.Words.Situation} {types.Domain.Situations[off]}, "
                    + $"which has the indices {layout.Start(off)} to {layout.End(off) - 1}."
            );
        }

        return new PowerDesign(window, types, layout.Shares(probabilities), []);

        RumTestException Invalid(string problem) =>
            new(
                Fault.InvalidArgument,
                "InvalidProbability",
                $"-Probability {problem} A patch set's Patches property, or Get-KsResidual, lists them in order.",
                probabilities
            );
    }

    /// <summary>The population that chooses as a test estimated, with the sample sizes that it had.</summary>
    public static PowerDesign Like(KsTestResult test, RunContext context)
    {
        if (!IsPlain(test))
        {
            string method = test.Estimator == "Frequency" ? "weights or clusters" : $"the {test.Estimator} estimator";
            context.Warn(
                $"{test}: the simulation draws independent choices and uses their plain frequencies. "
                    + $"This test used {method}, "
                    + "which usually takes more households for the same precision, "
                    + "so its power is likely to be lower than shown. Add -OwnTest to simulate the test itself."
            );
        }

        OptionLayout layout = test.Fit.Types.Layout;
        long[] sizes = layout.Totals(test.Fit.Counts);
        return new PowerDesign(test.Window, test.Fit.Types, layout.Shares(test.Fit.Estimate), sizes) { Origin = test };
    }

    public PowerDesign WithSampleSize(int size) =>
        this with
        {
            SampleSizes = [.. Types.Domain.Situations.Select(_ => (long)size)],
        };

    public IReadOnlyList<OptionProbability> ListProbabilities() =>
        Types
            .Layout.Options.Select(at => new OptionProbability
            {
                Index = at.Option,
                Situation = Types.Domain.Situations[at.Situation],
                Option = Types.Domain.Describe(at.Situation, at.Option),
                Probability = Probabilities[at.Option],
            })
            .ToList()
            .AsReadOnly();

    /// <param name="data">What the simulated samples are like. Null for a given population.</param>
    public Provenance Describe(Weighting used, out TestDescription? data)
    {
        // Only a user's own test is simulated with its estimator, weights and clusters.
        bool isOwn = IrrationalShare is not null;
        TestOptions options = (isOwn ? Origin!.Account.Used : new() { Estimator = Estimator.Frequency }) with
        {
            Weighting = used,
        };
        data =
            isOwn || Origin is null
                ? Origin?.Description
                : Origin.Description with
                {
                    Weighted = false,
                    BalanceColumn = null,
                    Balance = null,
                    Clustered = false,
                };
        if (data is not null)
        {
            return new Account(data, Types, options, Caution: null)
            {
                NamesSize = true,
                NamesGroup = true,
            }.ToProvenance();
        }

        var account = new Provenance();
        Types.Label.DescribeIn(account, listHash: null);
        options.DescribeIn(account, Types.Domain.Words.Situation, hasSurveyWeights: false);
        return account;
    }

    /// <summary>The sample of one run.</summary>
    public virtual ChoiceSample Draw(int seed, int run)
    {
        OptionLayout layout = Types.Layout;
        var counts = new double[layout.OptionCount];
        foreach (int t in layout.Situations)
        {
            var random = new RandomStream(seed, "sample of " + Types.Domain.Situations[t], run);
            Range options = layout.Range(t);
            Multinomial.Draw(ref random, SampleSizes[t], Probabilities.AsSpan(options), counts.AsSpan(options));
        }

        return CountSample.Of(layout, Types.Domain.Situations, Array.ConvertAll(counts, count => (long)count));
    }

    /// <summary>Whether a test was of the plain frequencies of independent choices.</summary>
    protected static bool IsPlain(KsTestResult test) =>
        test.Estimator == nameof(Estimator.Frequency) && test.Description.IsPlain;
}
