namespace RumTest.Models;

/// <summary>The one place that lists the models. All other code finds the right one by offering its input to each.</summary>
internal static class ModelCatalog
{
    private static readonly ModelKind[] Kinds = [new Budgets.BudgetKind(), new Menus.MenuKind()];

    /// <summary>The classes of object that can be tested.</summary>
    public static IEnumerable<Type> Inputs => Kinds.SelectMany(kind => kind.Inputs);

    /// <summary>The classes of data set that such a sweep takes.</summary>
    public static IEnumerable<Type> SweepInputs(SweepWindows windows) =>
        Sweepable(windows).Select(kind => kind.Inputs[0]);

    /// <summary>Null when no model takes this input.</summary>
    public static TestDesign? DesignOf(object input, RunContext context) =>
        FirstAnswer(Kinds, kind => kind.DesignOf(input, context));

    /// <summary>Null when no model can sweep this input so.</summary>
    public static IEnumerable<TestJob>? JobsOf(object input, SweepWindows windows) =>
        FirstAnswer(Sweepable(windows), kind => kind.JobsOf(input, windows));

    /// <summary>Null when no model has a picture of this input.</summary>
    public static DataOverview? OverviewOf(object input, RunContext context) =>
        FirstAnswer(Kinds, kind => kind.OverviewOf(input, context));

    /// <summary>Null when no model of this release has that stored form.</summary>
    public static ChoiceModel? Restore(StoredModel stored) =>
        FirstAnswer(Kinds, kind => kind.Restore(stored))
        ?? Warp.WarpModel.Restore(stored, Restore)
        ?? Listed.ListedModel.Restore(stored, Restore);

    /// <summary>A model with the set of types that was asked for, which is the usual one for null.</summary>
    public static ChoiceModel WithTypes(ChoiceModel usual, TypeRequest? asked, RunContext context)
    {
        if (asked?.Prefer is { } chains)
        {
            return usual.Preferring(chains);
        }

        ChoiceModel model = asked?.Axiom == Types.Axiom.Warp ? new Warp.WarpModel(usual) : usual;
        return asked?.Listed is { } listed ? Listed.ListedModel.Of(model, listed, context) : model;
    }

    private static IEnumerable<ModelKind> Sweepable(SweepWindows windows) =>
        Kinds.Where(kind => windows.Length is null || kind.HasWindows);

    private static T? FirstAnswer<T>(IEnumerable<ModelKind> kinds, Func<ModelKind, T?> ask)
        where T : class => kinds.Select(ask).FirstOrDefault(answer => answer is not null);
}
