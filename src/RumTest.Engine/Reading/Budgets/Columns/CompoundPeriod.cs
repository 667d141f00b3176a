using System.Globalization;

namespace RumTest.Reading;

/// <summary>
/// A period in several parts, such as a quarter and a region. An earlier part counts for more in the order.
/// </summary>
internal sealed record CompoundPeriod(PeriodSpelling[] Parts, bool StartsWithTime)
{
    private static readonly Comparer<int[]> ByRanks = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    public string Text { get; } = string.Join(' ', Parts.Select(part => part.Text));

    /// <summary>Each part is labelled and ordered as if it were the period. The keys are the periods' texts.</summary>
    public static PeriodNames Understand(CompoundPeriod[] periods, CultureInfo? culture, RunContext context)
    {
        int count = periods.Max(period => period.Parts.Length);
        PeriodLabels[] labels = [.. Enumerable.Range(0, count).Select(LabelsAt)];
        Dictionary<string, int>[] ranks = Array.ConvertAll(labels, part =>
            part.InOrder.Select((label, rank) => (label, rank)).ToDictionary()
        );
        Dictionary<string, string> labelOf = periods.ToDictionary(
            period => period.Text,
            period => string.Join(' ', PartLabels(period))
        );
        IEnumerable<string> inOrder = periods.OrderBy(RanksOf, ByRanks).Select(period => labelOf[period.Text]);
        return new PeriodNames([.. inOrder.Distinct()], key => labelOf[key]);

        IEnumerable<string> PartLabels(CompoundPeriod period) =>
            period.Parts.Select((part, place) => labels[place][part.Text]);

        int[] RanksOf(CompoundPeriod period) => [.. PartLabels(period).Select((label, place) => ranks[place][label])];

        PeriodLabels LabelsAt(int place)
        {
            IEnumerable<PeriodSpelling> parts = periods.SelectMany(period => period.Parts.Skip(place).Take(1));

            // Regions have no order in time, so there is none to doubt.
            bool isTime = place == 0 && periods[0].StartsWithTime;
            return new PeriodLabels(
                [.. parts.DistinctBy(part => part.Text)],
                culture,
                isTime ? context : RunContext.Silent
            );
        }
    }
}
