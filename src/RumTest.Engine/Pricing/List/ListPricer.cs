using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.Pricing;

/// <summary>Kitamura and Stoye's way: list all rational types, and score each. Threads can share one.</summary>
internal sealed class ListPricer : IPricer
{
    /// <summary>For each type in turn, its picks from the first that differs from the type before.</summary>
    private readonly List<(int Situation, int Option)> _picks = [];

    public ListPricer(IEnumerable<int[]> types)
    {
        // Counted first, so that the limit is met before the memory is spent.
        if (types.Skip(Limits.ListedTypes).Any())
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyTypes",
                $"There are more than {Limits.ListedTypes:N0} rational types, "
                    + "the limit of -Pricing Enumerate. Use -Pricing Auto, which lists none."
            );
        }

        int[] previous = [];
        foreach (int[] type in types)
        {
            for (int t = type.AsSpan().CommonPrefixLength(previous); t < type.Length; t++)
            {
                _picks.Add((t, type[t]));
            }

            previous = type;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Priced Price(ReadOnlySpan<double> scores, double enough, Span<int> type, CancellationToken cancellation)
    {
        // sums[t] is the score of the first t picks, so a type costs only the picks in which it differs from the last.
        Span<double> sums = stackalloc double[type.Length + 1];
        Span<int> current = stackalloc int[type.Length];
        double best = double.NegativeInfinity;
        foreach ((int t, int option) in CollectionsMarshal.AsSpan(_picks))
        {
            current[t] = option;
            sums[t + 1] = sums[t] + scores[option];
            if (t == type.Length - 1 && sums[^1] > best)
            {
                best = sums[^1];
                current.CopyTo(type);
            }
        }

        return Priced.Exact(best);
    }
}
