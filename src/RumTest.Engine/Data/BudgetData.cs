using System.Runtime.CompilerServices;

namespace RumTest.Data;

/// <summary>Households' choices on the budgets of several periods: a whole data set, or a window of one.</summary>
public sealed class BudgetData
{
    private static readonly ConditionalWeakTable<PeriodSample, string> Hashes = [];

    internal BudgetData(
        IReadOnlyList<string> goods,
        IReadOnlyList<PeriodSample> samples,
        IReadOnlyList<string> clusterNames,
        DataOrigin origin
    )
    {
        Goods = new LabelList(goods);
        Samples = samples;
        Periods = new LabelList(samples.Select(sample => sample.Label));
        ClusterNames = clusterNames;
        Origin = origin;
        Whole = this;
        Positions = [.. Enumerable.Range(0, samples.Count)];
    }

    /// <summary>The first and last period, or a list when the periods are not consecutive.</summary>
    public string Window =>
        PeriodCount == 1 ? FirstPeriod
        : Positions[^1] - Positions[0] == PeriodCount - 1 ? $"{FirstPeriod}-{LastPeriod}"
        : string.Join(',', Periods);

    public string FirstPeriod => Periods[0];

    public string LastPeriod => Periods[^1];

    public int PeriodCount => Samples.Count;

    public int GoodCount => Goods.Count;

    /// <summary>The number of households, over all periods.</summary>
    public int SampleSize => Samples.Sum(sample => sample.Count);

    public LabelList Periods { get; }

    public LabelList Goods { get; }

    public bool HasInstrument => Samples[0].Instrument is not null;

    public bool HasWeights => Samples[0].Weight is not null;

    public bool HasClusters => Samples[0].Cluster is not null;

    /// <summary>Where the data came from.</summary>
    public string Source => Origin.Source;

    /// <summary>What was understood of the file's form, such as its delimiter.</summary>
    public string? Form => Origin.Form;

    /// <summary>By role, the columns that served.</summary>
    public IReadOnlyDictionary<string, string> Columns => Origin.Columns;

    /// <summary>Whether everyone in a period faced the same prices, as the test of a population needs.</summary>
    public bool HasCommonBudgets => Origin.OwnBudgets is null;

    internal DataOrigin Origin { get; }

    /// <summary>The periods in order. There is at least one, and none is empty.</summary>
    internal IReadOnlyList<PeriodSample> Samples { get; }

    internal IReadOnlyList<string> ClusterNames { get; }

    /// <summary>The data set that this is a window of, or itself. Windows share their work through it.</summary>
    internal BudgetData Whole { get; private init; }

    /// <summary>The rising positions of these periods in <see cref="Whole"/>.</summary>
    internal int[] Positions { get; private init; }

    /// <summary>Changes with any name or value, and with the order of the rows within a period.</summary>
    internal string Hash =>
        field ??= Fingerprint.Of([.. Goods, "", .. Samples.Select(sample => Hashes.GetValue(sample, HashOf))]);

    public override string ToString() => $"{Window}, {GoodCount} goods";

    internal void RequireCommonBudgets()
    {
        if (!HasCommonBudgets)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "PriceVaries",
                $"{Origin.OwnBudgets} The population test compares how choices are distributed on budgets that everyone faces, "
                    + "so it needs one set of prices per period. For people with budgets of their own, use Test-RevealedPreference.",
                Source
            );
        }
    }

    /// <summary>The window of the periods at these rising indices.</summary>
    internal BudgetData Select(IReadOnlyList<int> periods) =>
        new(Goods, [.. periods.Select(period => Samples[period])], ClusterNames, Origin)
        {
            Whole = Whole,
            Positions = [.. periods.Select(period => Positions[period])],
        };

    private static string HashOf(PeriodSample sample)
    {
        using var hash = new Fingerprint();
        return hash.Add<char>(sample.Label)
            .Add<double>(sample.OwnPrices ?? sample.Prices)
            .Add<double>(sample.Shares)
            .Add<double>(sample.Expenditure)
            .Add<double>(sample.Instrument)
            .Add<double>(sample.Weight)
            .Add<int>(sample.Cluster)
            .Finish();
    }
}
