namespace RumTest.TypeSets;

/// <summary>An alternative earns its score in every menu that holds none ranked above it.</summary>
internal sealed class MenuRankingValues(MenuDomain menus) : RankingValues(menus.Members.Count)
{
    private readonly double[] _scores = new double[menus.Layout.OptionCount];
    private readonly (ulong Menu, int Option)[][] _offers = menus.Offers;

    public override void Prepare(ReadOnlySpan<double> scores, Team team) => scores.CopyTo(_scores);

    public override double Earn(int member, ulong above, ulong beneath)
    {
        double earned = 0;
        foreach ((ulong menu, int option) in _offers[member])
        {
            earned += (menu & above) == 0 ? _scores[option] : 0;
        }

        return earned;
    }

    public override bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type)
    {
        menus.PickBy(ranking, type);
        return true;
    }
}
