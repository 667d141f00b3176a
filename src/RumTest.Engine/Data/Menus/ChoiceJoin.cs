namespace RumTest.Data;

/// <summary>Joins groups so that each keeps its own menus. Alternatives of one name are the same in all of them.</summary>
internal static class ChoiceJoin
{
    public static ChoiceData Of(IReadOnlyList<ChoiceData> parts)
    {
        var groups = new JoinedGroups([.. parts.Select(part => (part.Group, part.Origin, part.ClusterNames))]);
        groups.RequireAlike(
            parts,
            ("-SeveralChosen", part => part.SeveralChosen),
            ("-BalanceColumn", part => part.Balance.Count > 0),
            ("-WeightColumn", part => part.HasWeights),
            ("-ClusterColumn", part => part.HasClusters)
        );
        string[] names = [.. parts.SelectMany(part => part.Alternatives).Distinct().Order(NaturalOrder.Instance)];
        if (names.Length > Limits.Alternatives)
        {
            throw JoinedGroups.Invalid(
                $"Together they have {names.Length} alternatives, and the limit is {Limits.Alternatives}. Join fewer."
            );
        }

        IEnumerable<MenuSample> menus = parts.SelectMany(
            (part, k) => part.Samples.Select(menu => Renumbered(menu, part, groups.Names[k]))
        );
        return new ChoiceData(groups.Origin.Group, names, menus, parts[0].HasClusters, groups.Origin)
        {
            ClusterNames = groups.ClusterNames,
            SeveralChosen = parts[0].SeveralChosen,
        };

        // Both lists of names are in the same order, so the options keep theirs.
        MenuSample Renumbered(MenuSample menu, ChoiceData part, string group)
        {
            int[] place = [.. part.Alternatives.Select(name => Array.IndexOf(names, name))];
            return menu with
            {
                Members = SetOf(menu.Members),
                Choices = Array.ConvertAll(menu.Choices, choice => new MenuChoice(
                    place[choice.Alternative],
                    ClusterOf(choice),
                    choice.Count
                )),
                Chosen = menu.Chosen is null ? null : Array.ConvertAll(menu.Chosen, SetOf),
                Options = Array.ConvertAll(menu.Options, SetOf),
                Group = JoinedGroups.Label(menu.Group is null ? null : group, menu.Group ?? group),
            };

            ulong SetOf(ulong set) => BitSet.FromIndices(set.ToIndices().Select(member => place[member]));

            int ClusterOf(MenuChoice choice) => part.HasClusters ? groups.ClusterOf(part.ClusterNames[choice.Cluster]) : 0;
        }
    }
}
