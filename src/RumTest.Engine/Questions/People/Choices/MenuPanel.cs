namespace RumTest.Questions;

/// <summary>Sorts choices from menus by who made them.</summary>
internal static class MenuPanel
{
    /// <param name="givenTolerance">Must be null, as menus have no costs that could tie.</param>
    public static Panel Of(ChoiceData data, double? givenTolerance)
    {
        if (!data.HasClusters)
        {
            throw Panel.NoClusters(data);
        }

        if (data.SeveralChosen is not null)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "SeveralChosen",
                $"{data}: a person's axioms and indices take one alternative per choice, and these data have -SeveralChosen. "
                    + "To test each person, import them with -GroupBy, and use Invoke-KsTest.",
                data
            );
        }

        if (givenTolerance is not null)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NeedsPrices",
                $"{data}: -TieTolerance compares costs, and menus have no prices. Leave it out.",
                data
            );
        }

        IEnumerable<Person> people =
            from sample in data.Samples
            from choice in sample.Choices
            group new MenuPick(sample.Members, choice.Alternative, choice.Count) by choice.Cluster into picks
            orderby picks.Key
            select new Person(data.ClusterNames[picks.Key], () => new MenuChoices(Merged(picks), data.Alternatives));
        return new Panel(
            data,
            data.Group,
            [.. people],
            TieTolerance: 0,
            [RationalityIndex.HoutmanMaks, RationalityIndex.Power],
            "chose from menus on which any choices fit some ranking"
        )
        {
            Source = data.Origin.ShortName,
            Id = Fingerprint.Of(data.Source, data.Hash),
        };
    }

    /// <summary>Joins the entries that differ only in their survey weights, which play no part here.</summary>
    private static MenuPick[] Merged(IEnumerable<MenuPick> picks) =>
        [
            .. picks
                .GroupBy(pick => (pick.Menu, pick.Alternative))
                .Select(same => same.First() with { Times = same.Sum(pick => pick.Times) }),
        ];
}
