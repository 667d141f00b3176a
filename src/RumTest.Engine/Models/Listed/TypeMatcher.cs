namespace RumTest.Models.Listed;

/// <summary>Finds what the entries of a user's list pick in a model. Types from other data are matched by their labels.</summary>
internal sealed class TypeMatcher(ChoiceModel model)
{
    private const int NoMatch = -1;

    /// <summary>By the model that a type came from, the situation and option here of each of its options.</summary>
    private readonly Dictionary<ChoiceModel, (int Situation, int Option)[]> _placesOf = [];

    public List<int[]> Match(IReadOnlyList<GivenType> listed, RunContext context)
    {
        if (listed.Count > Limits.ListedTypes)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyTypes",
                $"-Type has more than {Limits.ListedTypes:N0} types, the limit. List fewer, or use -Prefer."
            );
        }

        List<int[]> types = [];
        foreach (GivenType given in listed)
        {
            context.ThrowIfCancelled();
            int entry = types.Count + 1;
            int[] type = given.Ranking is { } text ? model.TypeOfRanking(text) : Translate(given, entry);
            if (!model.Admits(type))
            {
                throw TypeRequest.InvalidType(
                    $"Entry {entry} of -Type reveals a cycle of preferences. Add -Axiom Warp, or leave it out."
                );
            }

            types.Add(type);
        }

        return types;
    }

    private int[] Translate(GivenType given, int entry)
    {
        (int Situation, int Option)[] places = PlacesOf(given.Source!);
        var type = new int[model.Layout.SituationCount];
        Array.Fill(type, NoMatch);
        foreach (int pick in given.Picks!.Where(pick => places[pick].Option != NoMatch))
        {
            type[places[pick].Situation] = places[pick].Option;
        }

        int missing = Array.IndexOf(type, NoMatch);
        if (missing >= 0)
        {
            string situation = model.Words.Situation;
            throw TypeRequest.InvalidType(
                $"Entry {entry} of -Type picks none of the options of {situation} "
                    + $"{Wording.Quote(model.Situations[missing])}. "
                    + $"Take the types from Get-RationalType on the same {situation}s as are tested."
            );
        }

        return type;
    }

    private (int Situation, int Option)[] PlacesOf(ChoiceModel source)
    {
        if (!_placesOf.TryGetValue(source, out (int Situation, int Option)[]? places))
        {
            ILookup<string, (int, int)> here = model.Layout.Options.ToLookup(model.KeyOf);
            places = [.. source.Layout.Options.Select(at => here[source.KeyOf(at)].FirstOrDefault((0, NoMatch)))];
            _placesOf[source] = places;
        }

        return places;
    }
}
