using RumTest.Inference;
using RumTest.Models;

namespace RumTest.Studies;

/// <summary>
/// A population to draw samples from: a model, the probability of each option, and the choices observed per situation.
/// </summary>
internal sealed record PowerDesign(string Window, ChoiceModel Model, double[] Probabilities, long[] SampleSizes)
{
    /// <summary>Probabilities rounded for print do not quite sum to one.</summary>
    private const double SumSlack = 0.02;

    /// <summary>A design that still needs its sample size.</summary>
    public static PowerDesign Checked(string window, ChoiceModel model, double[] probabilities)
    {
        OptionLayout layout = model.Layout;
        bool onePerPatch = probabilities.Length == layout.OptionCount;
        bool inRange = probabilities.All(probability => probability is >= 0 and <= 1);
        if (!onePerPatch || !inRange)
        {
            string remark = onePerPatch ? ", not all of that kind" : "";
            throw Invalid(
                $"needs {layout.OptionCount} numbers from 0 to 1, one per patch, "
                    + $"and has {probabilities.Length}{remark}."
            );
        }

        double[] totals = layout.Totals(probabilities);
        int off = Array.FindIndex(totals, total => Math.Abs(total - 1) > SumSlack);
        if (off >= 0)
        {
            throw Invalid(
                $"sums to {totals[off]:G4}, not to one, on budget {model.Situations[off]}, "
                    + $"which has the indices {layout.Start(off)} to {layout.End(off) - 1}."
            );
        }

        return new PowerDesign(window, model, layout.Shares(probabilities), []);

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
            string method = test.Estimator == "Frequency" ? "weights or clusters" : $"the {test.Estimator} estimator";
            context.Warn(
                $"{test}: the simulation draws independent choices and uses their plain frequencies. "
                    + $"This test used {method}, "
                    + "which usually takes more households for the same precision, "
                    + "so its power is likely to be lower than shown."
            );
        }

        OptionLayout layout = test.Fit.Model.Layout;
        long[] sizes = layout.Totals(test.Fit.Counts);
        return new PowerDesign(test.Window, test.Fit.Model, layout.Shares(test.Fit.Estimate), sizes);
    }

    public PowerDesign WithSampleSize(int size) =>
        this with
        {
            SampleSizes = [.. Model.Situations.Select(_ => (long)size)],
        };
}
