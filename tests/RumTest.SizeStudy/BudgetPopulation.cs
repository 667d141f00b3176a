using System.Globalization;

namespace RumTest.SizeStudy;

/// <summary>
/// People who never substitute: each buys the goods in fixed proportions, whatever the prices. That is rational, and puts
/// the population on a face of the cone for every two budgets that cross, so no population is rejected more easily.
/// </summary>
/// <param name="Budgets">The planes p.q = 1 at the median expenditure.</param>
/// <param name="Bundles">The proportions, one of which each person draws.</param>
internal sealed record BudgetPopulation(double[][] Budgets, double[][] Bundles)
{
    /// <summary>The households on each budget.</summary>
    public int Households { get; init; } = 1000;

    /// <summary>Those on the first budget, where they differ.</summary>
    public int? OnThinBudget { get; init; }

    /// <summary>Whether expenditure varies, and follows an instrument.</summary>
    public bool HasIncomes { get; init; }

    /// <summary>The standard deviation of the log survey weights, or zero for none.</summary>
    public double WeightSpread { get; init; }

    /// <summary>How many households on each budget one cluster holds, or null for no clusters.</summary>
    public int? PerCluster { get; init; }

    /// <summary>The chance that a household has its cluster's proportions, and not ones drawn anew.</summary>
    public double Loyalty { get; init; }

    /// <summary>Whether the same clusters come back on every budget.</summary>
    public bool IsPanel { get; init; }

    public PreferenceModel Model { get; init; }

    /// <summary>
    /// The share of households that, for power, spend all on the good that is dearest against the other periods.
    /// </summary>
    public double IrrationalShare { get; init; } = 0.1;

    /// <summary>The constant elasticity of substitution. At zero nobody substitutes.</summary>
    public double Elasticity { get; init; }

    /// <summary>
    /// For power, in place of irrational people: a period in which the taste for the first good is scaled.
    /// </summary>
    public (int Period, double Scale)? OddPeriod { get; init; }

    /// <summary>
    /// Whether the share of people from the first half of the bundles rises from 20% to 80% over the periods.
    /// </summary>
    public bool Drifts { get; init; }

    /// <summary>Whether the two halves are the cells of a balance.</summary>
    public bool IsBalanced { get; init; }

    /// <summary>How many groups face these budgets, and are joined.</summary>
    public int Groups { get; init; } = 1;

    public TestDesign Draw(bool irrational, ref RandomStream random)
    {
        BudgetData data = DrawData(irrational, ref random);
        for (int group = 1; group < Groups; group++)
        {
            data = BudgetJoin.Of([data, DrawData(irrational: false, ref random)]);
        }

        var options = new PatchOptions { Model = Model };
        return new BudgetDesign(PatchFinder.Find(data, options, RunContext.Silent with { Threads = 1 }));
    }

    public BudgetData DrawData(bool irrational, ref RandomStream random)
    {
        Dictionary<int, double[]> bundleOf = [];
        var samples = new PeriodSample[Budgets.Length];
        for (int t = 0; t < samples.Length; t++)
        {
            samples[t] = DrawPeriod(t, irrational, bundleOf, ref random);
        }

        return DataOf(samples);
    }

    /// <summary>Every bundle once on every budget: the population itself, with no sampling error.</summary>
    public BudgetData Census() =>
        DataOf([
            .. Budgets.Select(
                (prices, t) =>
                    new PeriodSample
                    {
                        Label = LabelOf(t),
                        Prices = prices,
                        Shares = [.. Bundles.SelectMany(bundle => SharesOf(bundle, t))],
                        Expenditure = Array.ConvertAll(Bundles, _ => 1.0),
                    }
            ),
        ]);

    private static string LabelOf(int t) => (t + 1).ToString(CultureInfo.InvariantCulture);

    private BudgetData DataOf(PeriodSample[] samples) =>
        new([.. Budgets[0].Select((_, good) => $"good{good}")], samples, [], new DataOrigin("simulated"));

    private PeriodSample DrawPeriod(
        int t,
        bool irrational,
        Dictionary<int, double[]> bundleOf,
        ref RandomStream random
    )
    {
        int count = t == 0 ? OnThinBudget ?? Households : Households;
        double irrationalShare = irrational && OddPeriod is null ? IrrationalShare : 0;
        double taste = irrational && OddPeriod?.Period == t ? OddPeriod.Value.Scale : 1;
        List<double> shares = [];
        var cells = new string[count];
        var logIncome = new double[count];
        var expenditure = new double[count];
        var weight = new double[count];
        var cluster = new int[count];
        for (int h = 0; h < count; h++)
        {
            cluster[h] = (h / (PerCluster ?? 1)) + (IsPanel ? 0 : t * Households);
            bundleOf.TryAdd(cluster[h], Bundles[random.Next(Bundles.Length)]);
            double[] bundle =
                random.NextDouble() < Loyalty ? bundleOf[cluster[h]] : Bundles[random.Next(Bundles.Length)];
            if (Drifts)
            {
                int half = random.NextDouble() < 0.2 + (0.6 * t / (Budgets.Length - 1)) ? 0 : 1;
                bundle = Bundles[(half * (Bundles.Length / 2)) + random.Next(Bundles.Length / 2)];
                cells[h] = LabelOf(half);
            }

            shares.AddRange(random.NextDouble() < irrationalShare ? AllOnTheDearest(t) : SharesOf(bundle, t, taste));
            logIncome[h] = 0.5 * random.NextNormal();
            expenditure[h] = HasIncomes ? Math.Exp((0.7 * logIncome[h]) + (0.3 * random.NextNormal())) : 1;
            weight[h] = Math.Exp(WeightSpread * random.NextNormal());
        }

        var sample = new PeriodSample
        {
            Label = LabelOf(t),
            Prices = Budgets[t],
            Shares = [.. shares],
            Expenditure = expenditure,
            Instrument = HasIncomes ? Array.ConvertAll(logIncome, Math.Exp) : null,
            Weight = WeightSpread > 0 ? weight : null,
            Cluster = PerCluster is null ? null : cluster,
            Cells = IsBalanced ? new(cells, null) : null,
        };

        // With a median of one, every sample has the same budgets and so the same patches.
        double median = sample.ExpenditureQuantile(0.5);
        return sample with { Expenditure = Array.ConvertAll(expenditure, spent => spent / median) };
    }

    private IEnumerable<double> SharesOf(double[] bundle, int t, double taste = 1)
    {
        double[] spending = [.. bundle.Zip(Budgets[t], (quantity, price) => quantity * price)];
        for (int good = 0; good < spending.Length && Elasticity > 0; good++)
        {
            spending[good] *= Math.Pow(Budgets[t][good] / Budgets[Budgets.Length / 2][good], -Elasticity);
        }

        spending[0] *= taste;
        double total = spending.Sum();
        return spending.Select(spent => spent / total);
    }

    private IEnumerable<double> AllOnTheDearest(int t)
    {
        int[] goods = [.. Enumerable.Range(0, Budgets[t].Length)];
        int dearest = goods.MaxBy(good => Budgets[t][good] / Budgets.Average(budget => budget[good]));
        return goods.Select(good => good == dearest ? 1.0 : 0);
    }
}
