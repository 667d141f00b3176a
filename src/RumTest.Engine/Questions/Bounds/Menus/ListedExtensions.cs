namespace RumTest.Questions;

/// <summary>What the types of a user's list may pick from menus that were not observed.</summary>
internal static class ListedExtensions
{
    /// <summary>
    /// A whole ranking, or a table that has the menu, says so itself. Any other type may pick whatever agrees with its
    /// observed picks, and anything at all if those already form a cycle.
    /// </summary>
    /// <param name="menus">The observed menus, and then the others.</param>
    /// <param name="allowed">All types on those, before the list.</param>
    public static IEnumerable<int[]> Of(MenuBoundSetup setup, MenuDomain menus, TypeSet allowed, RunContext context)
    {
        int observed = setup.Menus.Layout.SituationCount;
        IReadOnlyList<GivenType> given = setup.Account.Data.Asked.Types!.Listed ?? [];
        List<int[]> partial = [.. given.Select(KnownPicks).OfType<int[]>()];
        HashSet<string> explained = [.. partial.Select(picks => string.Join(' ', picks[..observed]))];
        foreach (int[] type in setup.Problem.Types.Capabilities.List(context))
        {
            int[] picks = (setup.Problem.Types.Domain as JoinedDomain)?.ToDistinct(type) ?? type;
            if (!explained.Contains(string.Join(' ', picks)))
            {
                partial.Add([.. picks, .. menus.Layout.Situations.Skip(observed).Select(_ => -1)]);
            }
        }

        foreach (int[] picks in partial)
        {
            context.ThrowIfCancelled();
            int[][] completions = [.. Completions(picks)];
            foreach (
                int[] type in Array.FindAll(completions, allowed.Admits) is { Length: > 0 } agreeing
                    ? agreeing
                    : completions
            )
            {
                yield return type;
            }
        }

        int[]? KnownPicks(GivenType type)
        {
            if (type.Rows is null)
            {
                return type.Ranking is null ? null : menus.PicksOf(type.Ranking);
            }

            int[] picks = [.. menus.Layout.Situations.Select(_ => -1)];
            type.Rows.SelectMany(menus.Find).ToList().ForEach(at => picks[at.Situation] = at.Option);
            return picks;
        }

        IEnumerable<int[]> Completions(int[] picks) =>
            Array.IndexOf(picks, -1) is int open and >= 0
                ? menus
                    .Layout.OptionsOf(open)
                    .SelectMany(option => Completions([.. picks[..open], option, .. picks[(open + 1)..]]))
                : [picks];
    }
}
