using RumTest.Types;

namespace RumTest.Inference;

/// <summary>One rational way to choose in every situation.</summary>
public sealed class RationalType
{
    private readonly ChoiceModel _model;
    private readonly int[] _picks;

    private RationalType(ChoiceModel model, int[] picks, double? weight) => (_model, _picks, Weight) = (model, picks, weight);

    /// <summary>Its weight in a fitted mixture. Other mixtures usually fit as well.</summary>
    public double? Weight { get; }

    /// <summary>By period, the periods whose budgets its choice lies strictly below.</summary>
    public IReadOnlyDictionary<string, LabelList> Below => field ??= _model.Situations
        .Select((period, t) => (period, _model.Reveals(t, _picks[t]).Above.Labels(_model.Members))).ToDictionary().AsReadOnly();

    /// <summary>A ranking, best first, that explains its choices. There may be others.</summary>
    public LabelList Ranking => field ??= new LabelList(new PartialType(_model).RankingOf(_picks).Select(member => _model.Members[member]));

    /// <summary>The index of the patch that it picks in each period.</summary>
    public IReadOnlyList<int> Patches => Array.AsReadOnly(_picks);

    public override string ToString() => string.Join("  ", Below.Select(pick => $"{pick.Key}:{{{pick.Value}}}"));

    internal static IEnumerable<RationalType> All(ChoiceModel model, RunContext context) =>
        new PartialType(model).ListAll(context).Select(picks => new RationalType(model, picks, null));

    internal static IEnumerable<RationalType> Fitted(Fit fit) =>
        fit.Mixture.Types.Zip(fit.Mixture.Weights, (picks, weight) => new RationalType(fit.Model, picks, weight)).OrderByDescending(type => type.Weight);
}
