using System.Runtime.CompilerServices;

namespace RumTest.Estimation;

/// <summary>Chooses an estimator for household data, and prepares each period for it.</summary>
internal static class HouseholdObservations
{
    /// <summary>Rounded quantities move log spending by less than this; real differences in income by more.</summary>
    private const double RoundingSpread = 0.02;

    /// <summary>Log expenditure with no more than this standard deviation is constant.</summary>
    private const double LeastSpread = 1e-9;

    /// <summary>An instrument whose standard deviation is no more than this share of its mean is constant.</summary>
    private const double LeastRelativeSpread = 1e-12;

    private static readonly ConditionalWeakTable<GroupedHouseholds, Prepared> LastPrepared = [];

    public static Estimator Choose(BudgetData data, Estimator asked, RunContext context)
    {
        if (asked == Estimator.ControlFunction && !data.HasInstrument)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NoInstrument",
                "-Estimator ControlFunction needs an instrument, usually income. "
                    + "Import the data with -InstrumentColumn, or use -Estimator Series."
            );
        }

        if (asked != Estimator.Auto)
        {
            return asked;
        }

        (Estimator chosen, string reason) = Suitable(data);
        context.Verbose($"Estimator: {chosen}, because {reason}.");
        return chosen;
    }

    /// <summary>Windows that share a period get the same object, and through it the same stored resamples.</summary>
    public static Observations Prepare(GroupedHouseholds households, Estimator estimator, int degree)
    {
        lock (households)
        {
            LastPrepared.TryGetValue(households, out Prepared? last);
            if (last is null || last.Estimator != estimator || last.Degree != degree)
            {
                last = new Prepared(estimator, degree, Build(households, estimator, degree));
                LastPrepared.AddOrUpdate(households, last);
            }

            return last.Observations;
        }
    }

    private static (Estimator Estimator, string Reason) Suitable(BudgetData data)
    {
        if (data.HasInstrument)
        {
            return (Estimator.ControlFunction, "the data have an instrument");
        }

        if (data.Samples.Any(ExpenditureVaries))
        {
            return (Estimator.Series, "expenditure varies within a period and there is no instrument");
        }

        return (
            Estimator.Frequency,
            $"the standard deviation of log expenditure is at most {RoundingSpread} in every period"
        );
    }

    private static bool ExpenditureVaries(PeriodSample sample) =>
        Spread(Array.ConvertAll(sample.Expenditure, Math.Log), null) > RoundingSpread;

    private static Observations Build(GroupedHouseholds households, Estimator estimator, int degree)
    {
        PeriodSample sample = households.Sample;
        double[]? weight = WithMeanOne(Sorted(sample.Weight));
        double[]? regressor = null;
        double[]? instrument = null;
        double bandwidth = 1;
        if (estimator != Estimator.Frequency)
        {
            RequireEnough(sample, estimator, degree);
            double[] w = Array.ConvertAll(Sorted(sample.Expenditure)!, spent =>
                Math.Log(spent / households.ReferenceExpenditure)
            );
            double spread = Spread(w, weight);
            if (!(spread > LeastSpread))
            {
                throw Singular(
                    sample,
                    $"expenditure does not vary, so the {estimator} estimator is singular. Use -Estimator Frequency."
                );
            }

            if (estimator == Estimator.Kernel)
            {
                // Silverman's rule of thumb.
                bandwidth = 1.06 * spread * Math.Pow(sample.Count, -0.2);
                weight = KernelWeights(w, weight, bandwidth);
            }
            else
            {
                regressor = Array.ConvertAll(w, value => value / spread);
                if (estimator == Estimator.ControlFunction)
                {
                    instrument = Standardise(Sorted(sample.Instrument)!, sample);
                }
            }
        }

        return new Observations
        {
            Label = sample.Label,
            Group = households.GroupOf,
            GroupCount = households.GroupSizes.Count,
            Weight = weight,
            Cluster = Sorted(sample.Cluster),
            Cells = sample.Cells?.Rows(households.Order, _ => 1),
            LogExpenditure = regressor,
            Instrument = instrument,
            Degree = degree,
            Bandwidth = bandwidth,
        };

        T[]? Sorted<T>(T[]? values) =>
            values is null ? null : Array.ConvertAll(households.Order, household => values[household]);
    }

    /// <summary>The weights over their mean, or null when they make no difference.</summary>
    private static double[]? WithMeanOne(double[]? weight)
    {
        if (weight is null)
        {
            return null;
        }

        double mean = weight.Average();
        bool allEqual = weight.All(value => value == weight[0]);
        return allEqual ? null : Array.ConvertAll(weight, value => value / mean);
    }

    /// <summary>The survey weights times a Gaussian kernel around the reference expenditure, where w is zero.</summary>
    private static double[] KernelWeights(double[] w, double[]? surveyWeight, double bandwidth)
    {
        var weight = new double[w.Length];
        for (int i = 0; i < w.Length; i++)
        {
            double distance = w[i] / bandwidth;
            weight[i] = (surveyWeight?[i] ?? 1) * Math.Exp(-0.5 * distance * distance);
        }

        return weight;
    }

    private static void RequireEnough(PeriodSample sample, Estimator estimator, int degree)
    {
        int terms = estimator switch
        {
            Estimator.Kernel => 1,
            Estimator.Series => degree + 1,
            _ => (degree + 1) * (degree + 2) / 2,
        };
        if (sample.Count <= terms)
        {
            string what =
                estimator == Estimator.Kernel ? "Kernel estimator" : $"{estimator} estimator of degree {degree}";
            throw new RumTestException(
                Fault.InvalidData,
                "TooFewHouseholds",
                $"Period {sample.Label} has {sample.Count} households, and the {what} needs more than {terms}. "
                    + "Lower -Degree, use -Estimator Frequency, or leave the period out.",
                sample.Label
            );
        }
    }

    private static double[] Standardise(double[] values, PeriodSample sample)
    {
        double mean = values.Average();
        double spread = Spread(values, null);
        if (spread > LeastRelativeSpread * Math.Abs(mean))
        {
            return Array.ConvertAll(values, value => (value - mean) / spread);
        }

        throw Singular(
            sample,
            "the instrument does not vary, so the regression on it is singular. "
                + "Use another instrument, or -Estimator Series."
        );
    }

    /// <summary>The standard deviation, with n - 1 and weights of mean one.</summary>
    private static double Spread(double[] values, double[]? weight)
    {
        double mean = 0;
        double squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            mean += (weight?[i] ?? 1) * values[i] / values.Length;
        }

        for (int i = 0; i < values.Length; i++)
        {
            double deviation = values[i] - mean;
            squares += (weight?[i] ?? 1) * deviation * deviation;
        }

        return Math.Sqrt(squares / Math.Max(1, values.Length - 1));
    }

    private static RumTestException Singular(PeriodSample sample, string detail) =>
        new(Fault.InvalidData, "SingularRegression", $"In period {sample.Label} {detail}", sample.Label);

    private sealed record Prepared(Estimator Estimator, int Degree, Observations Observations);
}
