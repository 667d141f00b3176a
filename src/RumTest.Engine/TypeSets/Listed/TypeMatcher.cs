namespace RumTest.TypeSets;

/// <summary>
/// Finds what the entries of a user's list pick in a domain. Types from other data are matched by their labels.
/// </summary>
/// <param name="model">That of the data, as in <see cref="TestDescription.Model"/>.</param>
internal sealed class TypeMatcher(TypeSet basis, string model)
{
    private const int NoMatch = -1;

    private readonly Domain _domain = basis.Domain;
    private readonly string _situation = basis.Domain.Words.Situation;

    /// <summary>By where a type came from, the situation and option here of each option there.</summary>
    private readonly Dictionary<TypeSource, (int Situation, int Option)[]> _placesOf = [];

    public ListedTypes Match(IReadOnlyList<GivenType> listed, RunContext context)
    {
        if (listed.Count > Limits.ListedTypes)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyTypes",
                $"-Type has more than {Limits.ListedTypes:N0} types, the limit. List fewer, or use -Prefer."
            );
        }

        var types = new ListedTypes(basis, listed.Select(PicksOf));
        context.Verbose($"Types: the {listed.Count} in the list make {types.Label.Count} different sets of choices.");
        return types;

        int[] PicksOf(GivenType given, int index)
        {
            context.ThrowIfCancelled();
            if (given.Rows is not null)
            {
                return FromTable(given.Rows);
            }

            int[] type = given.Ranking is { } text ? _domain.PicksOf(text) : Translate(given, index + 1);
            return basis.Admits(type)
                ? type
                : throw TypeRequest.InvalidType(
                    $"Entry {index + 1} of -Type reveals a cycle of preferences. Add -Axiom Warp, or leave it out."
                );
        }
    }

    /// <summary>Rows on situations that the data lack play no part.</summary>
    private int[] FromTable(IReadOnlyList<TypeRow> rows)
    {
        int[] type = [.. _domain.Situations.Select(_ => NoMatch)];
        foreach (TypeRow row in rows)
        {
            foreach ((int t, int option) in _domain.Find(row))
            {
                IEnumerable<string> offered = _domain.Layout.OptionsOf(t).Select(other => _domain.Describe(t, other));
                type[t] = option != NoMatch
                    ? option
                    : throw TypeRequest.InvalidType(
                        $"{row.Place}: the choice of type {Wording.Quote(row.Type)} is not on offer in {_situation} "
                            + $"{Wording.Quote(_domain.Situations[t])}, which has {Wording.List(offered, 12)}."
                    );
            }
        }

        return MissingIn(type) is { } missing
            ? throw TypeRequest.InvalidType(
                $"{rows[0].Place}: type {Wording.Quote(rows[0].Type)} has no row for {missing}. "
                    + $"Give each type a row for every {_situation} of the data."
            )
            : type;
    }

    private int[] Translate(GivenType given, int entry)
    {
        (int Situation, int Option)[] places = PlacesOf(given.Source!, entry);
        int[] type = [.. _domain.Situations.Select(_ => NoMatch)];
        foreach (int pick in given.Picks!.Where(pick => places[pick].Option != NoMatch))
        {
            type[places[pick].Situation] = places[pick].Option;
        }

        return MissingIn(type) is { } missing ? throw Foreign(entry, $"picks none of the options of {missing}") : type;
    }

    private string? MissingIn(int[] type) =>
        Array.IndexOf(type, NoMatch) is int t and >= 0 ? $"{_situation} {Wording.Quote(_domain.Situations[t])}" : null;

    private (int Situation, int Option)[] PlacesOf(TypeSource source, int entry)
    {
        if (_placesOf.TryGetValue(source, out (int Situation, int Option)[]? places))
        {
            return places;
        }

        if (source.Model != model)
        {
            throw Foreign(entry, $"is a type of the model {source.Model}, and the test is of the model {model}");
        }

        // Ties can add patches on either side. Where each side has some that the other lacks, the budgets differ.
        HashSet<string> own = [.. _domain.Layout.Options.Select(_domain.KeyOf)];
        bool areNested = own.IsSubsetOf(source.Options) || own.IsSupersetOf(source.Options);
        if (!areNested && source.Situations.SequenceEqual(_domain.Situations))
        {
            throw Foreign(entry, $"comes from other {_situation}s with the same labels");
        }

        ILookup<string, (int, int)> here = _domain.Layout.Options.ToLookup(_domain.KeyOf);
        return _placesOf[source] = [.. source.Options.Select(key => here[key].FirstOrDefault((0, NoMatch)))];
    }

    private RumTestException Foreign(int entry, string problem) =>
        TypeRequest.InvalidType(
            $"Entry {entry} of -Type {problem}. Take the types from Get-RationalType on the same {_situation}s as are tested."
        );
}
