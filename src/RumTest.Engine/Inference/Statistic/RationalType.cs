using System.Collections.ObjectModel;
using RumTest.Models;
using RumTest.Models.Menus;
using RumTest.Pricing;

namespace RumTest.Inference;

/// <summary>One rational way to choose in every situation.</summary>
public sealed class RationalType
{
    private readonly ChoiceModel _model;
    private readonly int[] _picks;

    private RationalType(ChoiceModel model, int[] picks, double? weight) =>
        (_model, _picks, Weight) = (model, picks, weight);

    /// <summary>Its weight in a fitted mixture. Other mixtures usually fit as well.</summary>
    public double? Weight { get; }

    /// <summary>By period, the periods whose budgets its choice lies strictly below. Empty for menus.</summary>
    public IReadOnlyDictionary<string, LabelList>? Below =>
        _model is MenuModel
            ? null
            : field ??= BySituation((t, pick) => _model.Reveals(t, pick).Above.Labels(_model.Members));

    /// <summary>By menu, the alternative that it chooses. Empty for budgets.</summary>
    public IReadOnlyDictionary<string, string>? Choices =>
        _model is MenuModel ? field ??= BySituation(_model.Describe) : null;

    /// <summary>A ranking, best first, that explains its choices. There may be others.</summary>
    public LabelList Ranking =>
        field ??= new LabelList(new PartialType(_model).RankingOf(_picks).Select(member => _model.Members[member]));

    /// <summary>The index of the patch, or the option of a menu, that it picks in each situation.</summary>
    public IReadOnlyList<int> Patches => Array.AsReadOnly(_picks);

    public override string ToString() =>
        Below is null
            ? string.Join(" > ", Ranking)
            : string.Join("  ", Below.Select(pick => $"{pick.Key}:{{{pick.Value}}}"));

    internal static IEnumerable<RationalType> All(ChoiceModel model, RunContext context) =>
        new PartialType(model).ListAll(context).Select(picks => new RationalType(model, picks, null));

    internal static IEnumerable<RationalType> Fitted(Fit fit) =>
        fit
            .Mixture.Types.Zip(fit.Mixture.Weights, (picks, weight) => new RationalType(fit.Model, picks, weight))
            .OrderByDescending(type => type.Weight);

    private ReadOnlyDictionary<string, T> BySituation<T>(Func<int, int, T> value) =>
        _model
            .Situations.Select((label, t) => (label, value(t, _picks[t])))
            .DistinctBy(entry => entry.label)
            .ToDictionary()
            .AsReadOnly();
}
