using RumTest.Models;

namespace RumTest.Inference;

/// <summary>One rational way to choose in every situation.</summary>
public sealed class RationalType
{
    private readonly ChoiceModel _model;
    private readonly int[] _picks;

    private RationalType(ChoiceModel model, int[] picks, double? weight)
    {
        _model = model;
        _picks = picks;
        Weight = weight;
    }

    /// <summary>Its weight in a fitted mixture. Other mixtures usually fit as well.</summary>
    public double? Weight { get; }

    /// <summary>By period, the periods whose budgets its choice lies strictly below. Empty for menus.</summary>
    public IReadOnlyDictionary<string, LabelList>? Below => View.Below;

    /// <summary>By menu, the alternative that it chooses. Empty for budgets.</summary>
    public IReadOnlyDictionary<string, string>? Choices => View.Choices;

    /// <summary>A ranking, best first, that explains its choices. There may be others. Empty when they reveal a cycle.</summary>
    public LabelList Ranking => field ??= _model.RankingOf(_picks);

    /// <summary>The index of the patch, or the option of a menu, that it picks in each situation.</summary>
    public IReadOnlyList<int> Patches => Array.AsReadOnly(_picks);

    private TypeView View => field ??= _model.ShowType(_picks, Ranking);

    /// <summary>Its picks or its ranking, on one line.</summary>
    public override string ToString() => View.Text;

    internal GivenType ToGiven() => new(Ranking: null, _model, _picks);

    internal static IEnumerable<RationalType> All(ChoiceModel model, RunContext context) =>
        model.ListTypes(context).Select(picks => new RationalType(model, picks, null));

    internal static IEnumerable<RationalType> Fitted(Fit fit) =>
        fit
            .Mixture.Types.Zip(fit.Mixture.Weights, (picks, weight) => new RationalType(fit.Model, picks, weight))
            .OrderByDescending(type => type.Weight);
}
