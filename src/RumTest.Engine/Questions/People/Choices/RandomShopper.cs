namespace RumTest.Questions;

/// <summary>The chooser of Bronars (1987), whose budget shares are uniform on each of a person's budgets.</summary>
/// <param name="prices">Scaled so that each budget is one.</param>
internal sealed class RandomShopper(string[] periods, double[][] prices, double tolerance, RunContext context)
{
    private readonly double[][] _bundles = Array.ConvertAll(prices, row => new double[row.Length]);

    /// <summary>Stops at the first two choices that contradict each other, which most choosers soon make.</summary>
    public bool BreaksGarp(RandomStream random)
    {
        bool hasTies = false;
        for (int t = 0; t < _bundles.Length; t++)
        {
            Draw(t, ref random);
            for (int s = 0; s < t; s++)
            {
                double there = Vectors.Dot(prices[t], _bundles[s]);
                double back = Vectors.Dot(prices[s], _bundles[t]);
                if (Math.Max(there, back) <= 1 + tolerance && Math.Min(there, back) < 1 - tolerance)
                {
                    return true;
                }

                hasTies |= Math.Abs(there - 1) <= tolerance || Math.Abs(back - 1) <= tolerance;
            }
        }

        // With two goods, a longer cycle holds one of two choices.
        if (prices[0].Length == 2 && !hasTies)
        {
            return false;
        }

        var choices = new BudgetChoices(periods, prices, _bundles, tolerance);
        return new PreferenceRelation(choices, context).BreaksGarp();
    }

    /// <summary>Exponential draws, divided by their sum, are uniform on the simplex.</summary>
    private void Draw(int t, ref RandomStream random)
    {
        double[] bundle = _bundles[t];
        double sum = 0;
        for (int good = 0; good < bundle.Length; good++)
        {
            bundle[good] = -Math.Log(random.NextDouble());
            sum += bundle[good];
        }

        for (int good = 0; good < bundle.Length; good++)
        {
            bundle[good] /= sum * prices[t][good];
        }
    }
}
