namespace RumTest.Questions;

/// <summary>Warns of a rejection by a test that, in simulations, rejects rational populations too often.</summary>
internal static class SizeWarnings
{
    private const double Level = 0.05;

    /// <summary>On frequencies, no simulated rational population gave a p this small more than 6% of the time.</summary>
    private const double SafeLevel = 0.025;

    public static void Check(KsTestResult test, ReplicationTally tally, Bootstrap bootstrap, RunContext context)
    {
        if (tally.PValue > Level)
        {
            return;
        }

        TestProblem problem = test.Problem;
        bool papersRule = tally.Options is { Tau: null, TauRule: TauRule.Paper };
        if (papersRule && problem.Sample.Degree is not null)
        {
            CompareTauRules(test, tally, bootstrap, context);
        }

        bool papersTest = problem.Weighting == Weighting.Equal || tally.Resampling == Resampling.Sample;
        if (papersTest && problem.Sample.IsThin)
        {
            context.Warn(
                $"{test}: {problem.SmallestSampleInWords}, and with so few this test can reject half of all "
                    + "samples from a rational population. Leave out -Weighting and -Resampling."
            );
        }
        else if (
            problem.Sample.Estimator == Estimator.Frequency
            && tally.Options is { Tau: null, TauRule: not TauRule.Cautious }
            && tally.PValue > SafeLevel
        )
        {
            context.Warn(
                $"{test}: p = {tally.PValue:0.###} is a narrow rejection. At the 5% level this test rejects some "
                    + "rational populations 8% of the time or more. Check it with -TauRule Cautious. "
                    + "Measure-KsTestPower -OwnTest gives the rate for your data."
            );
        }
    }

    /// <summary>The papers' tau can be far smaller than the sampling error of a regression.</summary>
    private static void CompareTauRules(
        KsTestResult test,
        ReplicationTally papers,
        Bootstrap bootstrap,
        RunContext context
    )
    {
        const string Caution = "That rule rejects some rational populations too often under a regression";
        if (test.Problem.EffectiveSize < TestProblem.LeastSizeForTau)
        {
            context.Warn(
                $"{test}: p = {papers.PValue:0.###} with the papers' tau. {Caution}, and the effective sample "
                    + $"size, {test.Problem.EffectiveSize:G3}, is too small to check it. Do not rely on it."
            );
            return;
        }

        BootstrapOptions options = papers.Options with { TauRule = TauRule.EffectiveSize, Bound = BootstrapBound.Both };
        var other = new ReplicationTally(test.SquaredDistance, test.Scale, options);
        bootstrap.Replicate(other, context with { Verbose = RunContext.Silent.Verbose });
        context.Verbose($"With -TauRule EffectiveSize, tau = {other.Tau:G3} and p = {other.PValue:0.###}.");
        if (other.PValue > Level)
        {
            context.Warn(
                $"{test}: p = {papers.PValue:0.###} with the papers' tau of {papers.Tau:G3}, but "
                    + $"p = {other.PValue:0.###} with -TauRule EffectiveSize, where tau is {other.Tau:G3}. "
                    + "The papers' rule rejects some rational populations too often under a regression, so report both."
            );
        }
    }
}
