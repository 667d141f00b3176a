namespace RumTest.Data;

/// <summary>Households' choices on the budgets of several periods: a whole data set, or a window of one.</summary>
public sealed class BudgetData
{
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
        Times = samples[0].Time is null ? Periods : new LabelList(samples.Select(sample => sample.Time!).Distinct());
        if (samples[0].Cells is not null)
        {
            (BalanceCells[] cells, Balance) = Balancing.Of(
                [.. samples.Select(sample => sample.Cells!)],
                null,
                Periods,
                "period",
                origin
            );
            Samples = [.. samples.Zip(cells, (sample, own) => sample with { Cells = own, Weight = own.Weights() })];
        }

        ClusterNames = clusterNames;
        Origin = origin;
        Whole = this;
        Positions = [.. Enumerable.Range(0, samples.Count)];
    }

    /// <summary>The first and last period, or a list when the periods are not consecutive.</summary>
    public string Window
    {
        get
        {
            if (Times.Count == 1)
            {
                return FirstPeriod;
            }

            bool consecutive = Positions[^1] - Positions[0] == PeriodCount - 1;
            return consecutive ? $"{FirstPeriod}-{LastPeriod}" : string.Join(',', Times);
        }
    }

    /// <summary>The values of the columns that split the table into data sets. Empty without -GroupBy.</summary>
    public string? Group => Origin.Group;

    /// <summary>The names of the columns that split the table into data sets. Empty without -GroupBy.</summary>
    public string? GroupColumn => Origin.GroupColumn;

    /// <summary>The label of the first period.</summary>
    public string FirstPeriod => Times[0];

    /// <summary>The label of the last period.</summary>
    public string LastPeriod => Times[^1];

    /// <summary>The number of periods.</summary>
    public int PeriodCount => Samples.Count;

    /// <summary>The number of goods.</summary>
    public int GoodCount => Goods.Count;

    /// <summary>The number of households, over all periods.</summary>
    public int SampleSize => Samples.Sum(sample => sample.Count);

    /// <summary>The labels of the periods, in order.</summary>
    public LabelList Periods { get; }

    /// <summary>The names of the goods.</summary>
    public LabelList Goods { get; }

    /// <summary>Whether households have an instrument for their expenditure.</summary>
    public bool HasInstrument => Samples[0].Instrument is not null;

    /// <summary>Whether households have survey weights.</summary>
    public bool HasWeights => Samples[0].Weight is not null;

    /// <summary>Whether households belong to clusters.</summary>
    public bool HasClusters => Samples[0].Cluster is not null;

    /// <summary>
    /// How far each period was reweighted, towards the make-up of this window. Empty without -BalanceColumn.
    /// </summary>
    public IReadOnlyList<BalanceSummary> Balance { get; } = [];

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

    /// <summary>What windows are cut by: the periods, or for joined groups their labels without the group.</summary>
    internal LabelList Times { get; }

    internal bool IsJoined => Samples[0].Time is not null;

    /// <summary>The data set that this is a window of, or itself. Windows share their work through it.</summary>
    internal BudgetData Whole { get; private init; }

    /// <summary>The rising positions of these periods in <see cref="Whole"/>.</summary>
    internal int[] Positions { get; private init; }

    internal string Hash => field ??= BudgetHash.Of(this, isRounded: false);

    /// <summary>The same on every system.</summary>
    internal string PortableHash => Origin.HasPowers ? BudgetHash.Of(this, isRounded: true) : Hash;

    /// <inheritdoc/>
    public override string ToString() =>
        Group is null ? $"{Window}, {GoodCount} goods" : $"{Group}: {Window}, {GoodCount} goods";

    internal void RequireCommonBudgets()
    {
        if (!HasCommonBudgets)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "PriceVaries",
                $"{Origin.OwnBudgets} The population test compares how choices are distributed on budgets that "
                    + "everyone faces, "
                    + "so it needs one set of prices per period. "
                    + "For people with budgets of their own, use Test-RevealedPreference.",
                Source
            );
        }
    }

    /// <summary>The same whole data set, with more known of its origin.</summary>
    internal BudgetData With(DataOrigin origin) => new(Goods, Samples, ClusterNames, origin);

    /// <summary>The window of the <see cref="Times"/> at these rising indices.</summary>
    internal BudgetData Select(IReadOnlyList<int> times)
    {
        IReadOnlyList<int> periods = IsJoined
            ? [.. Enumerable.Range(0, PeriodCount).Where(period => times.Contains(Times.IndexOf(Samples[period].Time!)))]
            : times;
        return new(Goods, [.. periods.Select(period => Samples[period])], ClusterNames, Origin)
        {
            Whole = Whole,
            Positions = [.. periods.Select(period => Positions[period])],
        };
    }
}
