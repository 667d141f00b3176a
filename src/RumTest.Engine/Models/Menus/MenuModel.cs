using RumTest.Data;
using RumTest.Pricing;

namespace RumTest.Models.Menus;

/// <summary>Choice from menus. A type is what one strict ranking of the alternatives picks from each (the paper's section 2.1).</summary>
/// <param name="menus">The set of alternatives in each menu. Its options come in their order.</param>
internal sealed class MenuModel(ulong[] menus, IReadOnlyList<string> alternatives)
    : ChoiceModel(
        new OptionLayout(menus.Select(menu => menu.Size())),
        [.. menus.Select(menu => menu.Labels(alternatives).ToString())],
        alternatives
    )
{
    private readonly int[] _alternativeOf = [.. menus.SelectMany(BitSet.ToIndices)];

    public ulong[] Menus => menus;

    /// <summary>Per alternative, the menus that hold it, each with the option that picks it there.</summary>
    public (ulong Menu, int Option)[][] Offers =>
        field ??= [
            .. Members.Select(
                (_, alternative) =>
                    Enumerable
                        .Range(0, menus.Length)
                        .Where(t => menus[t].Has(alternative))
                        .Select(t => (menus[t], OptionOf(t, alternative)))
                        .ToArray()
            ),
        ];

    public static MenuModel Of(ChoiceData data) =>
        new(Array.ConvertAll(data.Samples, menu => menu.Members), data.Alternatives);

    public int OptionOf(int menu, int alternative) => Layout.Start(menu) + menus[menu].PlaceOf(alternative);

    public override (ulong Above, ulong Beneath) Reveals(int situation, int option) =>
        (BitSet.Of(_alternativeOf[option]), menus[situation] & ~BitSet.Of(_alternativeOf[option]));

    public override string Describe(int situation, int option) => Members[_alternativeOf[option]];

    public override OrderGraph? BuildGraph(int maxStates, RunContext context) =>
        new MenuGraphBuilder(this, maxStates).Build(context);

    public override RankingValues CreateRankingValues() => new MenuRankingValues(this);

    /// <summary>Over all rankings, each alternative of a menu is equally often the best.</summary>
    public override double[] ExactMean(RunContext context) =>
        [.. Layout.Options.Select(at => 1.0 / Layout.Size(at.Situation))];

    public void PickBy(ReadOnlySpan<int> ranking, Span<int> type)
    {
        for (int t = 0; t < menus.Length; t++)
        {
            int place = 0;
            while (!menus[t].Has(ranking[place]))
            {
                place++;
            }

            type[t] = OptionOf(t, ranking[place]);
        }
    }

    protected override int[] SampleType(ref RandomStream random, RunContext context) => Sample(-1, ref random);

    protected override int[] SampleTypeThrough(int situation, int option, ref RandomStream random) =>
        Sample(_alternativeOf[option], ref random);

    private int[] Sample(int first, ref RandomStream random)
    {
        int[] ranking = [.. Enumerable.Range(0, Members.Count)],
            type = new int[menus.Length];
        random.Shuffle<int>(ranking);
        PickBy(first < 0 ? ranking : [first, .. ranking], type);
        return type;
    }

    private sealed class MenuRankingValues(MenuModel model) : RankingValues(model.Members.Count)
    {
        private readonly double[] _scores = new double[model.Layout.OptionCount];
        private readonly (ulong Menu, int Option)[][] _offers = model.Offers;

        public override void Prepare(ReadOnlySpan<double> scores) => scores.CopyTo(_scores);

        public override double Earn(int member, ulong above, ulong beneath)
        {
            double earned = 0;
            foreach ((ulong menu, int option) in _offers[member])
            {
                earned += (menu & above) == 0 ? _scores[option] : 0;
            }

            return earned;
        }

        public override bool TryPick(ReadOnlySpan<int> ranking, Span<int> type)
        {
            model.PickBy(ranking, type);
            return true;
        }
    }
}
