using RumTest.Inference;
using RumTest.Models;

namespace RumTest.Studies;

/// <summary>A population to draw samples from: a model, the probability of each option, and the choices observed per situation.</summary>
internal sealed record PowerDesign(string Window, ChoiceModel Model, double[] Probabilities, long[] SampleSizes)
{
    /// <summary>Probabilities rounded for print do not quite sum to one.</summary>
    private const double SumSlack = 0.02;

    /// <summary>A design that still needs its sample size.</summary>
    public static PowerDesign Checked(string window, ChoiceModel model, double[] probabilities)
    {
        OptionLayout layout = model.Layout;
        if (
            probabilities.Length != layout.OptionCount
            || probabilities.Any(probability => !(probability is >= 0 and <= 1))
        )
        {
            throw Invalid(
                $"needs {layout.OptionCount} numbers from 0 to 1, one per patch, and has {probabilities.Length}{(probabilities.Length == layout.OptionCount ? ", not all of that kind" : "")}."
            );
        }

        int off = Enumerable
            .Range(0, layout.SituationCount)
            .FirstOrDefault(t => Math.Abs(probabilities[layout.Range(t)].Sum() - 1) > SumSlack, -1);
        return off < 0
            ? new PowerDesign(window, model, Rescaled(probabilities, layout), [])
            : throw Invalid(
                $"sums to {probabilities[layout.Range(off)].Sum():G4}, not to one, on budget {model.Situations[off]}, which has the indices {layout.Start(off)} to {layout.End(off) - 1}."
            );

        RumTestException Invalid(string problem) =>
            new(
                Fault.InvalidArgument,
                "InvalidProbability",
                $"-Probability {problem} The patch set's Patches property lists the patches in order.",
                probabilities
            );
    }

    /// <summary>The population that chooses as a test estimated, with the sample sizes that it had.</summary>
    public static PowerDesign Like(KsTestResult test, RunContext context)
    {
        if (test.Estimator != "Frequency" || test.Description.Weighted || test.Description.Clustered)
        {
            context.Warn(
                $"{test}: the simulation draws independent choices and uses their plain frequencies. This test used {(test.Estimator == "Frequency" ? "weights or clusters" : $"the {test.Estimator} estimator")}, "
                    + "which usually takes more households for the same precision, so its power is likely to be lower than shown."
            );
        }

        OptionLayout layout = test.Fit.Model.Layout;
        long[] sizes =
        [
            .. Enumerable.Range(0, layout.SituationCount).Select(t => test.Fit.Counts[layout.Range(t)].Sum()),
        ];
        return new PowerDesign(test.Window, test.Fit.Model, Rescaled(test.Fit.Estimate, layout), sizes);
    }

    public PowerDesign WithSampleSize(int size) =>
        this with
        {
            SampleSizes = [.. Model.Situations.Select(_ => (long)size)],
        };

    private static double[] Rescaled(double[] shares, OptionLayout layout) =>
        [
            .. from t in Enumerable.Range(0, layout.SituationCount)
            let own = shares[layout.Range(t)]
            let total = own.Sum()
            from share in own
            select share / total,
        ];
}
