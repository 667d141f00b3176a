using RumTest.Estimation;
using RumTest.Models;
using RumTest.Pricing;
using RumTest.Types;

namespace RumTest.Inference;

/// <summary>The largest share of the population that can be rational, whatever the others choose.</summary>
public sealed class RationalShare
{
    private const int Decimals = 9;

    private RationalShare(KsTestResult test, double share)
    {
        Test = test;
        Share = share;
    }

    /// <inheritdoc cref="KsTestResult.Window"/>
    public string Window => Test.Window;

    /// <inheritdoc cref="KsTestResult.Group"/>
    public string? Group => Test.Group;

    /// <inheritdoc cref="KsTestResult.PeriodCount"/>
    public int PeriodCount => Test.PeriodCount;

    /// <inheritdoc cref="KsTestResult.GoodCount"/>
    public int GoodCount => Test.GoodCount;

    /// <summary>From 0 to 1. It is an estimate, which sampling error pulls down.</summary>
    public double Share { get; }

    /// <inheritdoc cref="KsTestResult.Model"/>
    public string Model => Test.Model;

    /// <inheritdoc cref="KsTestResult.Estimator"/>
    public string Estimator => Test.Estimator;

    /// <inheritdoc cref="KsTestResult.TypeSet"/>
    public string? TypeSet => Test.TypeSet;

    /// <inheritdoc cref="KsTestResult.SampleSize"/>
    public long SampleSize => Test.SampleSize;

    /// <summary>The test whose estimate and set of types it is about.</summary>
    internal KsTestResult Test { get; }

    /// <summary>The window and the share.</summary>
    public override string ToString() => FormattableString.Invariant($"{Window}: {Share:F4}");

    internal static RationalShare Of(KsTestResult test, RunContext context)
    {
        OrTools.RequireLoaded("Measure-RationalShare");
        Fit fit = test.Fit;
        OptionLayout layout = fit.Model.Layout;
        WarnOfThinSample(test, context);
        IPricer pricer = PricingPlanner.Plan(fit.Model, PricingMethod.Auto, null, context).CreatePricer();
        using var programme = new ShareProgramme(layout, layout.Shares(fit.Estimate), pricer);
        Array.ForEach(fit.Mixture.Types, programme.Add);
        return new RationalShare(test, Math.Round(programme.Maximise(context), Decimals));
    }

    /// <summary>Every situation limits the share alike, however few choices it has.</summary>
    private static void WarnOfThinSample(KsTestResult test, RunContext context)
    {
        ChoiceModel model = test.Fit.Model;
        long[] sizes = model.Layout.Totals(test.Fit.Counts);
        int smallest = Array.IndexOf(sizes, sizes.Min());
        if (sizes[smallest] < ChoiceSample.FewestChoices)
        {
            string situation = model.Words.Situation;
            context.Warn(
                $"{test.Window}: {situation} {Wording.Quote(model.Situations[smallest])} has only "
                    + $"{Wording.Count(sizes[smallest], "choice")}, and its sampling error alone can pull the share far "
                    + $"down. Measure it again without the {situation}s of fewer than {ChoiceSample.FewestChoices}."
            );
        }
    }
}
