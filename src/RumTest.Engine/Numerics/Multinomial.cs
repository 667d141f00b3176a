namespace RumTest.Numerics;

/// <summary>Multinomial draws in time that does not grow with the number of trials.</summary>
internal static class Multinomial
{
    private static readonly double[] SmallLogFactorials =
    [
        .. Enumerable.Range(0, 32).Select(n => Enumerable.Range(1, n).Sum(k => Math.Log(k))),
    ];

    /// <summary>The probabilities need only be proportional to the true ones.</summary>
    public static void Draw(
        ref RandomStream random,
        long trials,
        ReadOnlySpan<double> probabilities,
        Span<double> counts
    )
    {
        // First the mass from each option on, summed from the end so that the last possible option takes all that is left.
        double tail = 0;
        for (int i = counts.Length - 1; i >= 0; i--)
        {
            counts[i] = tail += probabilities[i];
        }

        for (int i = 0; i < counts.Length; i++)
        {
            long drawn =
                trials == 0 || probabilities[i] == 0 ? 0 : Binomial(ref random, trials, probabilities[i] / counts[i]);
            counts[i] = drawn;
            trials -= drawn;
        }
    }

    public static long Binomial(ref RandomStream random, long trials, double probability) =>
        probability > 0.5 ? trials - Binomial(ref random, trials, 1 - probability)
        : trials * probability < 10 ? ByInversion(ref random, trials, probability)
        : ByRejection(ref random, trials, probability);

    private static long ByInversion(ref RandomStream random, long n, double p)
    {
        double mass = Math.Pow(1 - p, n),
            odds = p / (1 - p),
            rest = random.NextDouble();
        long k = 0;
        for (; k < n && rest > mass && mass > 1e-18; k++)
        {
            rest -= mass;
            mass *= odds * (n - k) / (k + 1);
        }

        return k;
    }

    /// <summary>Algorithm BTRS of Hörmann (1993), "The generation of binomial random variates".</summary>
    private static long ByRejection(ref RandomStream random, long n, double p)
    {
        double spread = Math.Sqrt(n * p * (1 - p)),
            b = 1.15 + (2.53 * spread),
            a = -0.0873 + (0.0248 * b) + (0.01 * p);
        while (true)
        {
            double u = random.NextDouble() - 0.5,
                v = random.NextDouble(),
                edge = 0.5 - Math.Abs(u);
            double k = Math.Floor((((2 * a / edge) + b) * u) + (n * p) + 0.5);
            if (k < 0 || k > n)
            {
                continue;
            }

            if (edge >= 0.07 && v <= 0.92 - (4.2 / b))
            {
                return (long)k;
            }

            double mode = Math.Floor((n + 1) * p),
                hat = v * (2.83 + (5.1 / b)) * spread / ((a / (edge * edge)) + b);
            double logRatio =
                LogFactorial(mode)
                + LogFactorial(n - mode)
                - LogFactorial(k)
                - LogFactorial(n - k)
                + ((k - mode) * Math.Log(p / (1 - p)));
            if (Math.Log(hat) <= logRatio)
            {
                return (long)k;
            }
        }
    }

    private static double LogFactorial(double n) =>
        n < SmallLogFactorials.Length
            ? SmallLogFactorials[(int)n]
            : ((n + 0.5) * Math.Log(n)) - n + (0.5 * Math.Log(2 * Math.PI)) + (1 / (12 * n)) - (1 / (360 * n * n * n));
}
