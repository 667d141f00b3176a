namespace RumTest.Questions;

/// <summary>
/// A type has the value 0 if it allows a ranking with Than before Period, and 1 if it allows the reverse.
/// </summary>
internal static class WelfareValues
{
    /// <summary>A family is null when no type allows its order.</summary>
    public static ValuedTypes Of(TypeFamily? thanFirst, TypeFamily? periodFirst, BootstrapOptions options)
    {
        TypeFamily[] families = [.. new[] { thanFirst, periodFirst }.OfType<TypeFamily>()];
        double[] values = Array.ConvertAll(families, family => family == periodFirst ? 1.0 : 0);

        // The mean of all types lies between these two, so it would add no direction.
        return new ValuedTypes(values, [.. families.Zip(values, MeanOf)], () => new Pricer(families, values));

        ValuedMean MeanOf(TypeFamily family, double value) => new(family.Mean(options).Observed, value);
    }

    private sealed class Pricer(TypeFamily[] families, double[] values) : IValuedPricer
    {
        private readonly ObservedPricer[] _pricers = Array.ConvertAll(families, family => family.CreatePricer());
        private readonly int[] _candidate = new int[families[0].Observed];

        public bool IsCheap => _pricers[0].IsCheap;

        public void Reset() => Array.ForEach(_pricers, pricer => pricer.Reset());

        public double Price(
            ReadOnlySpan<double> scores,
            double multiplier,
            Span<int> type,
            CancellationToken cancellation
        )
        {
            (double Earned, double Value) best = (double.NegativeInfinity, 0);
            for (int k = 0; k < _pricers.Length; k++)
            {
                double score = _pricers[k].Price(scores, double.PositiveInfinity, _candidate, cancellation).Score;
                double earned = score + (multiplier * values[k]);
                if (earned > best.Earned)
                {
                    best = (earned, values[k]);
                    _candidate.CopyTo(type);
                }
            }

            return best.Value;
        }
    }
}
