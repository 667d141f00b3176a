using RumTest.Inference;
using RumTest.Models;
using RumTest.Models.Budgets;
using RumTest.Models.Menus;
using RumTest.Projection;

namespace RumTest.Storage;

/// <summary>A model without its data. Sets are lists of indices into <paramref name="Members"/>.</summary>
/// <param name="Below">Per budget, per patch, the budgets that it lies below.</param>
/// <param name="Menus">Instead of budgets, the alternatives of each menu.</param>
internal sealed record StoredModel(IReadOnlyList<string> Members, int[][][]? Below, double[]? Slopes, int[][]? Menus)
{
    public static StoredModel Of(ChoiceModel model) =>
        model switch
        {
            BudgetModel budgets => new(
                model.Members,
                [.. model.Members.Select((_, t) => Array.ConvertAll(budgets.Sets.On(t).ToArray(), BitSet.ToIndices))],
                budgets.Slopes,
                null
            ),
            MenuModel menus => new(model.Members, null, null, Array.ConvertAll(menus.Menus, BitSet.ToIndices)),
            _ => throw new NotSupportedException($"{model.GetType().Name} has no stored form."),
        };

    public ChoiceModel ToModel() =>
        Menus is not null
            ? new MenuModel(Array.ConvertAll(Menus, BitSet.FromIndices), Members)
            : new BudgetModel(
                new BelowSets(Array.ConvertAll(Below!, patches => Array.ConvertAll(patches, BitSet.FromIndices))),
                Members,
                Slopes
            );
}

/// <summary>A result as it is stored. It has counts per patch, and no household.</summary>
/// <param name="Statistic">With the p-value, for other programs to read. RumTest derives both from the rest.</param>
internal sealed record StoredResult(
    double Statistic,
    double? PValue,
    string DataHash,
    TestDescription Test,
    TestOutcome Outcome,
    BootstrapOutcome? Bootstrap,
    TimeSpan Elapsed,
    StoredModel Model,
    long[] Counts,
    double[] Estimate,
    Mixture Mixture
)
{
    public static StoredResult Of(KsTestResult result) =>
        new(
            result.Statistic,
            (result as BootstrapResult)?.PValue,
            result.DataHash,
            result.Description,
            result.Outcome,
            (result as BootstrapResult)?.Bootstrap,
            result.Elapsed,
            StoredModel.Of(result.Fit.Model),
            result.Fit.Counts,
            result.Fit.Estimate,
            result.Fit.Mixture
        );

    public KsTestResult ToResult()
    {
        var test = new KsTestResult(
            Test,
            Outcome,
            new Fit(Model.ToModel(), Counts, Estimate, Mixture),
            new Lazy<string>(DataHash),
            null,
            Elapsed
        );
        return Bootstrap is null ? test : new BootstrapResult(test, Bootstrap, Elapsed);
    }
}
