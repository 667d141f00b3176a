using RumTest.Numerics;
using RumTest.Pricing;

namespace RumTest.Models.Listed;

/// <summary>Only the types in a user's list, each of which the basis must allow.</summary>
internal sealed class ListedModel : OtherTypesModel
{
    /// <summary>The stored parts: those of the basis, and the picks of each type.</summary>
    private const string BasisPart = "listed";
    private const string TypesPart = "types";

    private static readonly Comparer<int[]> ByPicks = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    /// <summary>Sorted and without repeats, so that the order of the list changes no result.</summary>
    private readonly int[][] _types;

    /// <summary>Per option, how many of the types pick it.</summary>
    private readonly double[] _picks;

    private ListedModel(ChoiceModel basis, IEnumerable<int[]> types)
        : base(basis)
    {
        _types = [.. new SortedSet<int[]>(types, ByPicks)];
        _picks = new double[Layout.OptionCount];
        Array.ForEach(_types, type => Vectors.AddAt(_picks, type, 1));
    }

    public override TypeSetLabel TypeSet => Basis.TypeSet with { Count = _types.Length };

    public override IReadOnlyList<int[]> GivenTypes => _types;

    // What all types of the basis keep, these keep too.
    public override bool IsTransitive => Basis.IsTransitive;

    public override ulong[]? SituationsAbove => Basis.SituationsAbove;

    public override ulong[]? SituationsAboveInPairs => Basis.SituationsAboveInPairs;

    protected override bool AllowsEveryType =>
        Layout.Situations.Aggregate(1.0, (all, situation) => all * Layout.Size(situation)) == _types.Length;

    public static ListedModel Of(ChoiceModel basis, IReadOnlyList<GivenType> listed, RunContext context)
    {
        var model = new ListedModel(basis, new TypeMatcher(basis).Match(listed, context));
        context.Verbose($"Types: the {listed.Count} in the list make {model._types.Length} different sets of choices.");
        return model;
    }

    /// <summary>Null when the stored model is not a list.</summary>
    public static ListedModel? Restore(StoredModel stored, Func<StoredModel, ChoiceModel?> restore)
    {
        if (stored.Unwrap(BasisPart) is not { } inner || restore(inner) is not { } basis)
        {
            return null;
        }

        return stored.Read<int[][]>(TypesPart) is { } types ? new ListedModel(basis, types) : null;
    }

    public override StoredModel Store() => Basis.Store().Wrap(BasisPart).With(TypesPart, _types);

    public override bool Admits(int[] type) => Array.BinarySearch(_types, type, ByPicks) >= 0;

    public override bool CanPick(int situation, int option) => _picks[option] > 0;

    public override LabelList RankingOf(int[] picks) => Basis.RankingOf(picks);

    public override OrderGraph? BuildGraph(int maxStates, RunContext context) => null;

    public override RankingValues CreateRankingValues() =>
        throw new NotSupportedException("A list of types is priced by going through it.");

    public override double[] ExactMean(RunContext context) => Layout.Shares(_picks);

    public override int[] SampleType(ref RandomStream random, RunContext context) => _types[random.Next(_types.Length)];

    public override int[] SampleTypeThrough(int situation, int option, ref RandomStream random)
    {
        int[][] through = Array.FindAll(_types, type => type[situation] == option);
        return through[random.Next(through.Length)];
    }
}
