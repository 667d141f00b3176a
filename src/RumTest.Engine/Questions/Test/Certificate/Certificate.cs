namespace RumTest.Questions;

/// <summary>
/// Checks the conditions that make a mixture the projection, by plain code that shares nothing with the master:
/// it is in the cone, the residual is orthogonal to it, and no rational type has a positive product with the residual.
/// </summary>
internal sealed class Certificate
{
    private const double Tolerance = 1e-9;

    private readonly KsTestResult _result;
    private readonly double[] _residual;

    /// <summary>The residual times the weight of its situation.</summary>
    private readonly double[] _scores;

    private Certificate(KsTestResult result)
    {
        _result = result;
        _residual = [.. result.Fit.Estimate];
        foreach ((int[] type, double weight) in Mixture.Types.Zip(Mixture.Weights))
        {
            Array.ForEach(type, option => _residual[option] -= weight);
        }

        _scores = [.. _residual.Select((residual, option) => residual * result.Fit.Metric[option])];
    }

    private TypeSet Types => _result.Fit.Types;

    private Mixture Mixture => _result.Fit.Mixture;

    private double SquaredDistance => _residual.Zip(_scores, (residual, score) => residual * score).Sum();

    public static CertificateCheck[] Check(KsTestResult result, RunContext context)
    {
        var proof = new Certificate(result);
        return
        [
            proof.Acyclic(),
            proof.NonNegative(),
            proof.Distance(),
            proof.Orthogonal(),
            proof.NoImprovingType(context),
        ];
    }

    private CertificateCheck Acyclic()
    {
        int all = Mixture.Types.Length;
        int rational = Mixture.Types.Count(type => PicksOneOptionEach(type) && Types.Admits(type));
        string kind = Types.Label.Text is null ? "rational" : "allowed";
        return Condition(nameof(Acyclic), all - rational, 0, $"{rational} of the {all} types are {kind}.");
    }

    private CertificateCheck NonNegative()
    {
        int all = Mixture.Weights.Length;
        int valid = Mixture.Weights.Count(weight => weight >= 0);
        return Condition(nameof(NonNegative), all - valid, 0, $"{valid} of the {all} weights are at least zero.");
    }

    private CertificateCheck Distance()
    {
        double error = Math.Abs(SquaredDistance - _result.SquaredDistance);
        double tolerance = 1e-12 + (Tolerance * _result.SquaredDistance);
        string detail = $"The mixture gives the statistic {_result.Scale * SquaredDistance:G8}.";
        return Condition(nameof(Distance), error, tolerance, detail);
    }

    private CertificateCheck Orthogonal()
    {
        IEnumerable<double> fitted = _result.Fit.Estimate.Zip(_residual, (share, residual) => share - residual);
        double product = _scores.Zip(fitted, (score, fit) => score * fit).Sum();
        return Condition(nameof(Orthogonal), Math.Abs(product), Tolerance, "The product of the residual and the fit.");
    }

    private CertificateCheck NoImprovingType(RunContext context)
    {
        if (SquaredDistance < Projector.ZeroDistance)
        {
            return Condition(nameof(NoImprovingType), 0, Tolerance, "The mixture fits exactly, so no type can gain.");
        }

        (string method, double gain) = ("no method", double.NaN);
        if (double.IsFinite(SquaredDistance))
        {
            PricingMethod used = Enum.Parse<PricingMethod>(_result.Pricing);
            (method, gain) = Types.CheckBestScore(used, _scores, context);
        }

        string detail = $"The best gain of any type, by {method}.";
        return Condition(nameof(NoImprovingType), Math.Max(0, gain), Tolerance, detail);
    }

    private CertificateCheck Condition(string name, double error, double tolerance, string detail) =>
        new(_result.Window, name, error, tolerance, detail);

    private bool PicksOneOptionEach(int[] type)
    {
        OptionLayout layout = Types.Layout;
        return type.Length == layout.SituationCount
            && layout.Situations.All(t => type[t] >= layout.Start(t) && type[t] < layout.End(t));
    }
}
