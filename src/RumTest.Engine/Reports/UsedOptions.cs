using RumTest.Inference;
using RumTest.Inference.Bounds;
using RumTest.Models;
using RumTest.Patches;
using RumTest.Studies;

namespace RumTest.Reports;

/// <summary>The options behind a result of any kind, after Auto was resolved. Null where one plays no part.</summary>
internal sealed record UsedOptions
{
    public string? Source { get; init; }

    /// <summary>The periods, for a result whose row does not name them.</summary>
    public string? Window { get; init; }

    /// <summary>The group, likewise.</summary>
    public string? Group { get; init; }

    /// <summary>The number of goods or alternatives, likewise.</summary>
    public int? GoodCount { get; init; }

    public TestDescription? Test { get; init; }

    public ChoiceModel? Model { get; init; }

    public double? Quantile { get; init; }

    public double? TieTolerance { get; init; }

    public string? Estimator { get; init; }

    public int? Degree { get; init; }

    public bool? Weighted { get; init; }

    public bool? Clustered { get; init; }

    public string? Weighting { get; init; }

    public string? Caution { get; init; }

    public UsedBootstrap? Bootstrap { get; init; }

    public double? Confidence { get; init; }

    public DemandQuestion? Demand { get; init; }

    /// <summary>Where the population of a power study came from.</summary>
    public string? Population { get; init; }

    /// <summary>The options of Bronars' power, where it was measured.</summary>
    public IndexOptions? RandomChoosers { get; init; }

    public string Situation => Model?.Words.Situation ?? "choice";

    public static UsedOptions Of(object result) =>
        result switch
        {
            BootstrapResult run => OfTest(run) with { Bootstrap = UsedBootstrap.Of(run) },
            KsTestResult test => OfTest(test),
            UnfinishedTest test => OfData(test.Description, test.Model, test.Estimator, test.Degree).WithGoods(),
            OptionResidual residual => OfTest((KsTestResult)residual.Result).WithGoods().WithGroup(),
            RationalShare share => OfTest(share.Test) with { Weighting = null },
            WelfareBound bound => OfTest(bound.Test).WithGoods().With(bound.Interval),
            DemandBound bound => OfDemand(bound.Question).WithGoods().With(bound.Interval),
            PowerResult study => OfStudy(study).WithGoods().WithGroup(),
            PatchSet patches => new()
            {
                Source = patches.Data?.Origin.ShortName,
                Quantile = patches.Quantile,
                TieTolerance = patches.TieTolerance,
            },
            RevealedPreference person => new()
            {
                Source = person.Panel.Source,
                Window = person.Panel.Window,
                TieTolerance = person.TieTolerance,
            },
            RationalityIndices person => new()
            {
                Source = person.Panel.Source,
                Window = person.Panel.Window,
                TieTolerance = person.TieTolerance,
                RandomChoosers = person.Power is null ? null : person.Options,
            },
            _ => new(),
        };

    private static UsedOptions OfData(TestDescription test, ChoiceModel model, string estimator, int? degree) =>
        new()
        {
            Source = test.Source,
            Test = test,
            Model = model,
            Quantile = test.Quantile,
            TieTolerance = test.TieTolerance,
            Estimator = estimator,
            Degree = degree,
            Weighted = test.Weighted,
            Clustered = test.Clustered,
        };

    private static UsedOptions OfTest(KsTestResult test) =>
        OfData(test.Description, test.Fit.Model, test.Estimator, test.Degree) with
        {
            Weighting = test.Weighting,
            Caution = test.Outcome.Caution,
        };

    private static UsedOptions OfDemand(DemandQuestion question) =>
        OfData(question.Description, question.Model, question.Estimator, question.Degree) with
        {
            Demand = question,
            Weighting = question.Weighting,
            Caution = question.Caution,
        };

    private static UsedOptions OfStudy(PowerResult study)
    {
        KsTestResult? origin = study.Design.Origin;
        UsedOptions used = (origin is null ? new() : OfTest(origin)) with
        {
            Model = study.Design.Model,
            Weighting = study.Weighting,
            Bootstrap = UsedBootstrap.Of(study),
        };
        if (study.IrrationalShare is not null)
        {
            return used with { Population = "fitted to the data" };
        }

        // Other studies draw plain, independent choices, whatever test their population came from.
        string population = origin is null ? "given" : $"as estimated ({Setting.EstimatorOf(used).Phrase})";
        return used with
        {
            Population = population,
            Estimator = study.Estimator,
            Degree = null,
            Weighted = false,
            Clustered = false,
        };
    }

    private UsedOptions WithGoods() => this with { GoodCount = Test?.GoodCount };

    /// <summary>A group of menus already stands where a window would.</summary>
    private UsedOptions WithGroup() => this with { Group = Test?.Group == Test?.Window ? null : Test?.Group };

    private UsedOptions With(ConfidenceInterval? interval) =>
        interval is null
            ? this
            : this with
            {
                Confidence = interval.Confidence,
                Weighting = interval.Weighting,
                Bootstrap = UsedBootstrap.Of(interval),
            };
}
