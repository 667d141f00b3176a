namespace RumTest.TypeSets;

/// <summary>Only the types in a user's list.</summary>
internal sealed class ListedTypes : TypeSet
{
    /// <summary>The stored parts: those of the basis, and the picks of each type.</summary>
    private const string BasisPart = "listed";
    private const string TypesPart = "types";

    private static readonly Comparer<int[]> ByPicks = Comparer<int[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    /// <summary>The set that the list was taken from, unless it came from a table.</summary>
    private readonly TypeSet _basis;

    /// <summary>Sorted and without repeats, so that the order of the list changes no result.</summary>
    private readonly int[][] _types;

    /// <summary>Per option, how many of the types pick it.</summary>
    private readonly double[] _picks;

    public ListedTypes(TypeSet basis, IEnumerable<int[]> types)
        : base(basis.Domain)
    {
        _basis = basis;
        _types = [.. new SortedSet<int[]>(types, ByPicks)];
        _picks = new double[Layout.OptionCount];
        Array.ForEach(_types, type => Vectors.AddAt(_picks, type, 1));
        string text = Wording.Count(_types.Length, basis.Label.Text is { } kind ? $"{kind} type" : "type");
        Statement clause = new("the types are limited to a given list of {0}", Figures.Whole(_types.Length));
        Label = basis.Label with
        {
            Text = text,
            Hypothesis = $"The list of {text}",
            Count = _types.Length,
            Clauses = [.. basis.Label.Clauses, clause with { Scope = "Types" }],
            Cautions = [TypeSetLabel.OnFewerTypes, .. basis.Label.Cautions],
        };
    }

    public override TypeSetLabel Label { get; }

    public override Capabilities Capabilities =>
        field ??= new(Layout, _ => _types)
        {
            ExactMean = _ => Layout.Shares(_picks),
            Rule = _basis.Capabilities.Rule,
            Inequalities = _types.All(_basis.Admits) ? _basis.Capabilities.Inequalities : null,
        };

    public override bool AllowsEveryType =>
        Layout.Situations.Aggregate(1.0, (all, situation) => all * Layout.Size(situation)) == _types.Length;

    /// <summary>Null when the stored types are not a list.</summary>
    public static TypeSet? Restore(StoredModel stored, Func<StoredModel, TypeSet?> restore) =>
        stored.Unwrap(BasisPart) is { } inner && restore(inner) is { } basis
            ? new ListedTypes(basis, stored.Read<int[][]>(TypesPart)!)
            : null;

    public override StoredModel Store() => _basis.Store().Wrap(BasisPart).With(TypesPart, _types);

    public override bool Admits(int[] type) => Array.BinarySearch(_types, type, ByPicks) >= 0;

    public override bool CanPick(int situation, int option) => _picks[option] > 0;

    public override LabelList RankingOf(int[] picks) => _basis.Admits(picks) ? _basis.RankingOf(picks) : new([]);

    public override int[] Sample(ref RandomStream random, RunContext context) => _types[random.Next(_types.Length)];

    public override int[] SampleThrough(int situation, int option, ref RandomStream random)
    {
        int[][] through = Array.FindAll(_types, type => type[situation] == option);
        return through[random.Next(through.Length)];
    }

    public override PricingPlan Plan(RunContext context, PricingMethod asked = default, int? maxStates = null) =>
        asked is PricingMethod.Auto or PricingMethod.Enumerate && maxStates is null
            ? base.Plan(context, PricingMethod.Enumerate)
            : throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidPricing",
                "A list from -Type is priced by going through it. Leave out -Pricing and -MaxStates.",
                asked
            );

    public override (string Method, double Best) CheckBestScore(PricingMethod used, double[] scores, RunContext context) =>
        ("plain sums", _types.Max(type => type.Sum(option => scores[option])));
}
