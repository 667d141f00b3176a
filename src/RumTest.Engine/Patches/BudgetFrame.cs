using System.Runtime.CompilerServices;

namespace RumTest.Patches;

/// <summary>Up to 64 budgets of a data set, with the geometry and placed households its windows share.</summary>
internal sealed class BudgetFrame
{
    private const int KeptFrames = 4;

    private static readonly ConditionalWeakTable<BudgetData, List<BudgetFrame>> Recent = [];

    private readonly IReadOnlyList<PeriodSample> _samples;
    private readonly double[] _references;
    private readonly PlacedHouseholds?[] _placed;
    private readonly PatchOptions _options;
    private readonly int[] _positions;

    /// <summary>A frame of budgets, of which the first have these samples and the others none.</summary>
    public BudgetFrame(
        IReadOnlyList<PeriodSample> samples,
        double[][] unobserved,
        PatchOptions options,
        int[]? positions = null
    )
    {
        _samples = samples;
        _options = options;
        _positions = positions ?? [];
        _references = [.. samples.Select(options.ExpenditureOf)];
        Budgets =
        [
            .. samples.Select((sample, t) => Array.ConvertAll(sample.Prices, price => price / _references[t])),
            .. unobserved,
        ];
        Geometry = [.. Budgets.Select((_, t) => new BudgetGeometry(Budgets, t, options.Margin))];
        _placed = new PlacedHouseholds?[samples.Count];
    }

    /// <summary>The planes p.q = 1.</summary>
    public double[][] Budgets { get; }

    public BudgetGeometry[] Geometry { get; }

    /// <summary>The frame that holds a window, and where in it the window's periods are.</summary>
    public static (BudgetFrame Frame, int[] Members) Around(BudgetData window, PatchOptions options)
    {
        // Balanced weights are those of the window, so no other can share them.
        bool isBalanced = window.Balance.Count > 0;
        int[] positions = isBalanced ? window.Positions : FramePositions(window);
        List<BudgetFrame> recent = Recent.GetOrCreateValue(window.Whole);
        lock (recent)
        {
            BudgetFrame? frame = recent.Find(known =>
                known._options == options && known._positions.SequenceEqual(positions)
            );
            if (frame is null)
            {
                IReadOnlyList<PeriodSample> samples = isBalanced
                    ? window.Samples
                    : [.. positions.Select(position => window.Whole.Samples[position])];
                frame = new BudgetFrame(samples, [], options, positions);
                recent.Insert(0, frame);
                if (recent.Count > KeptFrames)
                {
                    recent.RemoveAt(KeptFrames);
                }
            }

            int[] members = Array.ConvertAll(window.Positions, position => Array.BinarySearch(positions, position));
            return (frame, members);
        }
    }

    /// <summary>Null for a budget that was not observed.</summary>
    public PlacedHouseholds? Households(int budget, RunContext context)
    {
        if (budget >= _samples.Count)
        {
            return null;
        }

        ulong others = BitSet.All(Budgets.Length) & ~BitSet.Of(budget);
        return LazyInitializer.EnsureInitialized(ref _placed[budget], () =>
            new PlacedHouseholds(
                _samples[budget],
                _references[budget],
                Geometry[budget],
                others,
                _options.TieTolerance,
                context
            )
        );
    }

    /// <summary>The whole data set if it fits; else one of its overlapping runs of periods; else the window.</summary>
    private static int[] FramePositions(BudgetData window)
    {
        const int Size = Limits.PeriodsInWindow;
        const int Overlap = Size / 2;
        int total = window.Whole.PeriodCount;
        int first = total <= Size ? 0 : window.Positions[0] / Overlap * Overlap;
        return window.Positions[^1] < first + Size
            ? [.. Enumerable.Range(first, Math.Min(Size, total - first))]
            : window.Positions;
    }
}
