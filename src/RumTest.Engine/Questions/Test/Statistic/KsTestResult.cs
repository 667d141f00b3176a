namespace RumTest.Inference;

/// <summary>
/// The Kitamura-Stoye statistic: how far the estimated choices are from those of any rational population.
/// </summary>
public class KsTestResult : IAnswer
{
    private readonly Lazy<string> _dataHash;
    private readonly TestProblem? _problem;

    /// <param name="problem">Null for a result that was read from a file.</param>
    internal KsTestResult(
        TestDescription description,
        TestOutcome outcome,
        Fit fit,
        Lazy<string> dataHash,
        TestProblem? problem,
        TimeSpan elapsed
    )
    {
        Description = description;
        Outcome = outcome;
        Fit = fit;
        _dataHash = dataHash;
        _problem = problem;
        Elapsed = elapsed;
    }

    private protected KsTestResult(KsTestResult test, TimeSpan elapsed)
        : this(test.Description, test.Outcome, test.Fit, test._dataHash, test._problem, elapsed) { }

    /// <summary>The periods that were tested, or the name of the group or file of menus.</summary>
    public string Window => Description.Window;

    /// <summary>The first period of the window. Empty for menus.</summary>
    public string? FirstPeriod => Description.FirstPeriod;

    /// <summary>The last period of the window. Empty for menus.</summary>
    public string? LastPeriod => Description.LastPeriod;

    /// <summary>The group, when the table was split into groups.</summary>
    public string? Group => Description.Group;

    /// <summary>The columns that split the table into groups.</summary>
    public string? GroupColumn => Description.GroupColumn;

    /// <summary>The number of periods, or of menus.</summary>
    public int PeriodCount => Description.PeriodCount;

    /// <summary>The number of goods, or of alternatives.</summary>
    public int GoodCount => Description.GoodCount;

    /// <summary>The periods, or the menus.</summary>
    public LabelList Periods => field ??= new LabelList(Fit.Domain.Situations);

    /// <summary>The goods, or the alternatives.</summary>
    public LabelList Goods => field ??= new LabelList(Description.Goods);

    /// <summary>The number of patches, or the sum of the menus' sizes.</summary>
    public int PatchCount => Outcome.PatchCount;

    /// <summary>The number of choices.</summary>
    public long SampleSize => Outcome.SampleSize;

    /// <summary>Utility, PricePreference or Menus.</summary>
    public string Model => Description.Model;

    /// <summary>Sarp, or Warp when only cycles of two were forbidden.</summary>
    public string Axiom => Fit.Types.Label.Axiom.ToString();

    /// <summary>The preferences that every type had to have. Empty when there were none.</summary>
    public string? Prefer => Fit.Types.Label.Prefer;

    /// <summary>The number of different types in the list that was tested. Empty without a list.</summary>
    public int? TypeCount => Fit.Types.Label.Count;

    /// <summary>The set of types in a few words. Empty for the usual test, of all rational types.</summary>
    public string? TypeSet => Fit.Types.Label.Text;

    /// <summary>The quantile of expenditure that set the budgets. Empty when expenditure plays no part.</summary>
    public double? Quantile => Description.Quantile;

    /// <summary>How near a second budget a household counted as on it. Empty without households on budgets.</summary>
    public double? TieTolerance => Description.TieTolerance;

    /// <summary>The estimator that was used.</summary>
    public string Estimator => Outcome.Estimator;

    /// <summary>The degree of the regression. Empty unless the estimator is one.</summary>
    public int? Degree => Outcome.Degree;

    /// <summary>How much each budget or menu counted: Equal or SampleSize.</summary>
    public string Weighting => Outcome.Weighting.ToString();

    /// <summary>
    /// How many plain choices the estimate of a budget or menu is worth, over the degree of a regression: the least of
    /// them, or their mean under weights by sample size. Empty for a result that was stored in format 1.
    /// </summary>
    public double? EffectiveSampleSize => Outcome.EffectiveSampleSize;

    /// <summary>The pricing method that was used.</summary>
    public string Pricing => Outcome.Pricing;

    /// <summary>What the squared distance is multiplied by: the sample size, over the degree if there is one.</summary>
    public double Scale => Outcome.Scale;

    /// <summary>From the estimate to the nearest mixture of rational types, under the weighting.</summary>
    public double SquaredDistance => Outcome.SquaredDistance;

    /// <summary>The scale times the squared distance.</summary>
    public double Statistic => Scale * SquaredDistance;

    /// <summary>The statistic, as it is final. See <see cref="UnfinishedTest"/>.</summary>
    public double StatisticLower => Statistic;

    /// <inheritdoc cref="StatisticLower"/>
    public double StatisticUpper => Statistic;

    /// <summary>
    /// Whether the estimate itself is a mixture of rational types. Sampling error alone often makes this false.
    /// </summary>
    public bool IsRationalizable => SquaredDistance == 0;

    /// <summary>The time that estimation, the statistic and, if there was one, the bootstrap took.</summary>
    public TimeSpan Elapsed { get; }

    /// <summary>The name of the data's file or folder, without its place.</summary>
    public string? Source => Description.Source;

    /// <summary>A SHA-256 hash of the data that were tested.</summary>
    public string DataHash => _dataHash.Value;

    /// <summary>The version that computed it.</summary>
    public string ModuleVersion => Description.ModuleVersion;

    /// <summary>The size of the test in words, such as "3 goods, 57 patches".</summary>
    public string Size => Account.Size;

    /// <inheritdoc cref="Provenance.ToString"/>
    public string Options => ((IAnswer)this).Provenance.ToString();

    Provenance IDescribed.Provenance => field ??= Describe();

    internal Account Account
    {
        get
        {
            TestOptions used = Description.Asked with
            {
                Estimator = Enum.Parse<Estimator>(Estimator),
                Weighting = Outcome.Weighting,
            };
            return new Account(Description, Fit.Types, used, Outcome.Caution);
        }
    }

    internal TestDescription Description { get; }

    internal TestOutcome Outcome { get; }

    internal Fit Fit { get; }

    /// <summary>Null for a result that was read from a file, too.</summary>
    internal PatchSet? Geometry => _problem?.Geometry;

    /// <summary>False for a result that was read from a file.</summary>
    internal bool HasChoices => _problem is not null;

    internal TestProblem Problem =>
        _problem
        ?? throw new RumTestException(
            Fault.InvalidArgument,
            "NoHouseholds",
            $"{this} was read from a file, which holds no households to resample. "
                + "Import the data and run Invoke-KsTest again.",
            this
        );

    /// <summary>The window, the number of goods or alternatives, and any unusual set of types.</summary>
    public override string ToString() => Fit.Types.Label.After($"{Window}, {GoodCount} {Fit.Domain.Words.Goods}");

    private protected virtual Provenance Describe()
    {
        Provenance account = Account.ToProvenance();
        account.Say("The statistic is the scaled squared distance from the estimates to the cone that the types span.");
        return account;
    }

    /// <summary>The residual of each option, in order.</summary>
    internal IEnumerable<OptionResidual> Residuals()
    {
        double[] fitted = Fit.Fitted();
        Provenance ofOption = (Account with { NamesSize = true, NamesGroup = true }).ToProvenance();
        foreach ((int situation, int option) in Fit.Domain.Layout.Options)
        {
            var numbers = new OptionFit(
                Window,
                Fit.Domain.Situations[situation],
                option,
                Fit.Counts[option],
                Fit.Estimate[option],
                fitted[option],
                Scale * Fit.Metric[option]
            )
            {
                Provenance = ofOption,
            };
            yield return Fit.Domain.ShowResidual(situation, option, numbers);
        }
    }
}
