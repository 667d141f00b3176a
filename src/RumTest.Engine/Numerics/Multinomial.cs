namespace RumTest.Numerics;

/// <summary>Multinomial draws in time that does not grow with the number of trials.</summary>
internal static class Multinomial
{
    /// <summary>Rejection is valid from this mean on. Below it, inversion takes few steps.</summary>
    private const double LeastMeanForRejection = 10;

    /// <summary>Inversion stops in a tail this thin, which only rounding can lead it into.</summary>
    private const double NegligibleMass = 1e-18;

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
        // First the mass from each option on, summed from the end so that the last possible option takes all the rest.
        double tail = 0;
        for (int i = counts.Length - 1; i >= 0; i--)
        {
            tail += probabilities[i];
            counts[i] = tail;
        }

        for (int i = 0; i < counts.Length; i++)
        {
            bool possible = trials != 0 && probabilities[i] != 0;
            long drawn = possible ? Binomial(ref random, trials, probabilities[i] / counts[i]) : 0;
            counts[i] = drawn;
            trials -= drawn;
        }
    }

    public static long Binomial(ref RandomStream random, long trials, double probability)
    {
        if (probability > 0.5)
        {
            return trials - Binomial(ref random, trials, 1 - probability);
        }

        return trials * probability < LeastMeanForRejection
            ? ByInversion(ref random, trials, probability)
            : ByRejection(ref random, trials, probability);
    }

    /// <summary>Takes the masses of 0, 1, 2 and so on from a uniform draw until it is used up.</summary>
    private static long ByInversion(ref RandomStream random, long n, double p)
    {
        double mass = Math.Pow(1 - p, n);
        double odds = p / (1 - p);
        double rest = random.NextDouble();
        long k = 0;
        for (; k < n && rest > mass && mass > NegligibleMass; k++)
        {
            rest -= mass;
            mass *= odds * (n - k) / (k + 1);
        }

        return k;
    }

    /// <summary>
    /// Algorithm BTRS of Hörmann (1993), "The generation of binomial random variates", with its constants and letters.
    /// A transformed uniform u proposes k, and v accepts it if it falls under the binomial mass.
    /// </summary>
    private static long ByRejection(ref RandomStream random, long n, double p)
    {
        double spread = Math.Sqrt(n * p * (1 - p));
        double b = 1.15 + (2.53 * spread);
        double a = -0.0873 + (0.0248 * b) + (0.01 * p);
        while (true)
        {
            double u = random.NextDouble() - 0.5;
            double v = random.NextDouble();
            double edge = 0.5 - Math.Abs(u);
            double k = Math.Floor((((2 * a / edge) + b) * u) + (n * p) + 0.5);
            if (k < 0 || k > n)
            {
                continue;
            }

            // The squeeze: a box that lies wholly under the mass, and spares most draws the logarithms.
            if (edge >= 0.07 && v <= 0.92 - (4.2 / b))
            {
                return (long)k;
            }

            double mode = Math.Floor((n + 1) * p);
            double alpha = 2.83 + (5.1 / b);
            double slope = (a / (edge * edge)) + b;
            double hat = v * alpha * spread / slope;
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

    private static double LogFactorial(double n)
    {
        if (n < SmallLogFactorials.Length)
        {
            return SmallLogFactorials[(int)n];
        }

        // Stirling's formula, and the first two terms of its series.
        double stirling = ((n + 0.5) * Math.Log(n)) - n + (0.5 * Math.Log(2 * Math.PI));
        return stirling + (1 / (12 * n)) - (1 / (360 * n * n * n));
    }
}
