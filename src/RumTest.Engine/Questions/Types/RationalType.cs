using System.Collections.ObjectModel;

namespace RumTest.Inference;

/// <summary>One rational way to choose in every situation.</summary>
public sealed class RationalType
{
    private readonly TypeSet _types;
    private readonly TypeSource _source;
    private readonly int[] _picks;

    private RationalType(TypeSet types, TypeSource source, int[] picks, double? weight)
    {
        _types = types;
        _source = source;
        _picks = picks;
        Weight = weight;
    }

    /// <summary>Its weight in a fitted mixture. Other mixtures usually fit as well.</summary>
    public double? Weight { get; }

    /// <summary>By period, the periods whose budgets its choice lies strictly below. Empty for menus.</summary>
    public IReadOnlyDictionary<string, LabelList>? Below => View.Below;

    /// <summary>By menu, the alternative that it chooses. Empty for budgets.</summary>
    public IReadOnlyDictionary<string, string>? Choices => View.Choices;

    /// <summary>
    /// A ranking, best first, that explains its choices. There may be others. Empty when they reveal a cycle.
    /// </summary>
    public LabelList Ranking => field ??= _types.RankingOf(_picks);

    /// <summary>The index of the patch, or the option of a menu, that it picks in each situation.</summary>
    public IReadOnlyList<int> Patches => new IndexList(_picks);

    private TypeView View => field ??= _types.Domain.ShowType(_picks, Ranking);

    /// <summary>Its picks or its ranking, on one line.</summary>
    public override string ToString() => View.Text;

    internal GivenType ToGiven() => new(Ranking: null, _source, _picks);

    internal static IEnumerable<RationalType> All(TestDesign design, TypeRequest? asked, RunContext context)
    {
        TypeSet types = design.Types(asked, context);
        TypeSource source = SourceOf(types.Domain, design.Describe(new TestOptions()).Model);
        return types.Capabilities.List(context).Select(picks => new RationalType(types, source, picks, null));
    }

    internal static IEnumerable<RationalType> Fitted(Fit fit, string model)
    {
        TypeSource source = SourceOf(fit.Domain, model);
        return fit
            .Mixture.Types.Zip(fit.Mixture.Weights, (picks, weight) => new RationalType(fit.Types, source, picks, weight))
            .OrderByDescending(type => type.Weight);
    }

    private static TypeSource SourceOf(Domain domain, string model) =>
        new(model, domain.Situations, domain.Layout.Options.Select(domain.KeyOf));

    /// <summary>One readable cell in a table or a CSV file.</summary>
    private sealed class IndexList(int[] indices) : ReadOnlyCollection<int>(indices)
    {
        public override string ToString() => string.Join(' ', this);
    }
}
