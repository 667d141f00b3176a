namespace RumTest.Questions;

/// <summary>The mean of a set of valued types: the share that picks each observed option, and their mean value.</summary>
internal sealed record ValuedMean(MeanType Picks, double Value);

/// <summary>The rational types, each with a value, whose mean over the population an interval is for.</summary>
/// <param name="Values">Every value that a type has.</param>
/// <param name="Means">
/// By rising value, from that of the types with the least value to that of those with the greatest.
/// </param>
internal sealed record ValuedTypes(double[] Values, ValuedMean[] Means, Func<IValuedPricer> CreatePricer)
{
    /// <summary>
    /// When all types in use have just the value of a slice, its multiplier is not determined. So values are tested this
    /// far from those of the types.
    /// </summary>
    private const double Clearance = 1e-6;

    public double Least => Means[0].Value;

    public double Greatest => Means[^1].Value;

    public Tightening Tightening =>
        Means.All(mean => mean.Picks.Over == Tightening.Exact) ? Tightening.Exact : Tightening.Sampled;

    /// <summary>A value next to this one, towards the middle of the range, that no type has.</summary>
    public double Clear(double value)
    {
        if (Least == Greatest)
        {
            return Least;
        }

        double step = value < (Least + Greatest) / 2 ? Clearance : -Clearance;
        while (Values.Any(own => Math.Abs(own - value) < Clearance / 2))
        {
            value += step;
        }

        return value;
    }

    /// <summary>The direction of tightening: the mixture of two neighbouring means that has this value.</summary>
    public double[] Centre(double value)
    {
        ValuedMean below = Means.Last(mean => mean.Value <= value);
        ValuedMean above = Means.First(mean => mean.Value >= value);
        double part = above.Value > below.Value ? (value - below.Value) / (above.Value - below.Value) : 0;
        return [.. below.Picks.Shares.Zip(above.Picks.Shares, (low, high) => low + (part * (high - low)))];
    }
}
