using RumTest.Models;
using RumTest.Pricing;
using RumTest.Types;

namespace RumTest.Inference;

/// <summary>One condition of a statistic's certificate, and how closely it holds.</summary>
public sealed class CertificateCheck
{
    internal CertificateCheck(string window, string check, double error, double tolerance, string detail) =>
        (Window, Check, Error, Tolerance, Detail) = (window, check, error, tolerance, detail);

    public string Window { get; }

    public string Check { get; }

    public bool Passed => Error <= Tolerance;

    public double Error { get; }

    public double Tolerance { get; }

    public string Detail { get; }
}

/// <summary>
/// Checks the conditions that make a mixture the projection, by plain code that shares nothing with the master:
/// it is in the cone, the residual is orthogonal to it, and no rational type has a positive product with the residual.
/// </summary>
internal static class Certificate
{
    private const double Tolerance = 1e-9;

    public static CertificateCheck[] Check(KsTestResult result, RunContext context)
    {
        (ChoiceModel model, _, double[] estimate, (int[][] types, double[] weights)) = result.Fit;
        int cyclic = types.Count(type => !IsRational(model, type)),
            negative = weights.Count(weight => !(weight >= 0));
        double[] residual = [.. estimate];
        foreach ((int[] type, double weight) in types.Zip(weights))
        {
            Array.ForEach(type, option => residual[option] -= weight);
        }

        double distance = residual.Sum(value => value * value);
        double product = residual.Zip(estimate, (value, share) => value * (share - value)).Sum();
        (string method, double gain) = double.IsFinite(distance)
            ? SecondOpinion.BestScore(model, Enum.Parse<PricingMethod>(result.Pricing), residual, context)
            : ("no method", double.NaN);
        return
        [
            new(
                result.Window,
                "Acyclic",
                cyclic,
                0,
                $"{types.Length - cyclic} of the {types.Length} types are rational."
            ),
            new(
                result.Window,
                "NonNegative",
                negative,
                0,
                $"{weights.Length - negative} of the {weights.Length} weights are at least zero."
            ),
            new(
                result.Window,
                "Distance",
                Math.Abs(distance - result.SquaredDistance),
                1e-12 + (Tolerance * result.SquaredDistance),
                $"The mixture gives the statistic {result.Scale * distance:G8}."
            ),
            new(result.Window, "Orthogonal", Math.Abs(product), Tolerance, "The product of the residual and the fit."),
            new(
                result.Window,
                "NoImprovingType",
                Math.Max(0, gain),
                Tolerance,
                $"The best gain of any type, by {method}."
            ),
        ];
    }

    /// <summary>Takes away, again and again, the members that no remaining member is revealed above.</summary>
    private static bool IsRational(ChoiceModel model, int[] type)
    {
        if (
            type.Length != model.Layout.SituationCount
            || type.Where((option, t) => option < model.Layout.Start(t) || option >= model.Layout.End(t)).Any()
        )
        {
            return false;
        }

        (ulong Above, ulong Beneath)[] relations = [.. type.Select((option, t) => model.Reveals(t, option))];
        ulong left = BitSet.All(model.Members.Count),
            before;
        do
        {
            before = left;
            left &= relations
                .Where(relation => (relation.Above & before) != 0)
                .Aggregate(0UL, (dominated, relation) => dominated | relation.Beneath);
        } while (left != before);
        return left == 0;
    }
}
