namespace RumTest.Models;

/// <summary>An entry of a user's list of types: a ranking in words, or the picks of a type in the model that it came from.</summary>
internal sealed record GivenType(string? Ranking, ChoiceModel? Source = null, int[]? Picks = null)
{
    /// <summary>A hash that changes whenever the meaning of an entry does.</summary>
    public static string Hash(IEnumerable<GivenType> types)
    {
        Dictionary<ChoiceModel, string> hashOfSource = [];
        using var hash = new Fingerprint();
        foreach (GivenType type in types)
        {
            hash.Add<char>(type.Ranking ?? HashOf(type.Source!)).Add<int>(type.Picks);
        }

        return hash.Finish();

        string HashOf(ChoiceModel source)
        {
            if (!hashOfSource.TryGetValue(source, out string? known))
            {
                known = Fingerprint.Of(source.Layout.Options.Select(source.KeyOf));
                hashOfSource[source] = known;
            }

            return known;
        }
    }
}
