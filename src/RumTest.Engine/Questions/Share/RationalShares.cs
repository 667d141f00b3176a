namespace RumTest.Questions;

/// <summary>Finds the largest share of the population that can be of a test's types.</summary>
internal static class RationalShares
{
    private const int Decimals = 9;

    public static RationalShare Of(KsTestResult test, RunContext context, TimeSpan? timeLimit = null)
    {
        using var deadline = new Deadline(timeLimit, context);
        OrTools.RequireLoaded("Measure-RationalShare");
        Fit fit = test.Fit;
        OptionLayout layout = fit.Types.Layout;
        WarnOfThinSample(test, context);
        IPricer pricer = fit.Types.Plan(context).CreatePricer();
        using var programme = new ShareProgramme(layout, layout.Shares(fit.Estimate), pricer);
        Array.ForEach(fit.Mixture.Types, programme.Add);
        bool isFinal = deadline.Allows(() => programme.Maximise(deadline.Context));
        Account account = test.Account;
        Provenance described = (account with { Used = account.Used with { Weighting = Weighting.Auto } }).ToProvenance();
        described.Say(
            "The rational share is the greatest total weight of types whose mixture nowhere exceeds the estimated "
                + "probabilities."
        );
        if (!isFinal)
        {
            described.Cautions.Add(
                $"The time limit came first. The share is between {programme.Lower:F4} and {programme.Upper:F4}."
            );
            context.Warn($"{test.Window}: {described.Cautions[^1]} Share is the lower of these. Raise -TimeLimit.");
        }

        return new RationalShare
        {
            Window = test.Window,
            Group = test.Group,
            PeriodCount = test.PeriodCount,
            GoodCount = test.GoodCount,
            Share = Math.Round(programme.Lower, Decimals),
            ShareUpper = Math.Round(isFinal ? programme.Lower : programme.Upper, Decimals),
            Model = test.Model,
            Estimator = test.Estimator,
            TypeSet = test.TypeSet,
            SampleSize = test.SampleSize,
            Size = test.Size,
            Provenance = described,
        };
    }

    /// <summary>Every situation limits the share alike, however few choices it has.</summary>
    private static void WarnOfThinSample(KsTestResult test, RunContext context)
    {
        Domain domain = test.Fit.Domain;
        long[] sizes = domain.Layout.Totals(test.Fit.Counts);
        int smallest = Array.IndexOf(sizes, sizes.Min());
        if (sizes[smallest] < ChoiceSample.FewestChoices)
        {
            string situation = domain.Words.Situation;
            context.Warn(
                $"{test.Window}: {situation} {Wording.Quote(domain.Situations[smallest])} has only "
                    + $"{Wording.Count(sizes[smallest], "choice")}, and its sampling error alone can pull the share far "
                    + $"down. Measure it again without the {situation}s of fewer than {ChoiceSample.FewestChoices}."
            );
        }
    }
}
