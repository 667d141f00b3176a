using System.Reflection;

namespace RumTest.Options;

/// <summary>
/// The range of an option, which every parameter of that name checks. Its ends are left out unless told otherwise.
/// </summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class AllowedAttribute(double low, double high) : Attribute
{
    private static readonly Type[] Homes =
    [
        typeof(TestOptions),
        typeof(BootstrapOptions),
        typeof(PatchOptions),
        typeof(IntervalOptions),
        typeof(CycleOptions),
    ];

    public double Low => low;

    public double High => high;

    public bool WithLow { get; set; }

    public bool WithHigh { get; set; }

    public static AllowedAttribute Of(string option) =>
        Homes
            .Select(home => home.GetProperty(option)?.GetCustomAttribute<AllowedAttribute>())
            .First(found => found is not null)!;

    /// <summary>Null when the value is allowed, which NaN never is.</summary>
    public string? ProblemWith(double value)
    {
        bool meetsLow = WithLow ? value >= low : value > low;
        bool meetsHigh = WithHigh ? value <= high : value < high;
        string range = WithLow ? $"of at least {Figures.Plain(low)}" : $"above {Figures.Plain(low)}";
        if (double.IsFinite(high))
        {
            range += WithHigh ? $" and at most {Figures.Plain(high)}" : $" and below {Figures.Plain(high)}";
        }

        return meetsLow && meetsHigh ? null : $"Give a number {range}, not {Figures.Plain(value)}.";
    }
}
