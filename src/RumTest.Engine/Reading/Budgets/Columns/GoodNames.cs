namespace RumTest.Reading;

/// <summary>What the name of a column says of its good.</summary>
internal static class GoodNames
{
    /// <summary>Whether two sets of columns name the same good at these places, at least in part.</summary>
    public static Func<int, int, bool> Likeness(Column[] these, Column[] those)
    {
        (string[] theseCores, string[] thoseCores) = (WithoutSharedEnds(these), WithoutSharedEnds(those));
        (string[][] theseWords, string[][] thoseWords) = (OwnWords(these), OwnWords(those));
        return (i, j) =>
            Overlap(theseCores[i], thoseCores[j])
            || theseWords[i].Any(word => thoseWords[j].Any(other => Overlap(word, other)));
    }

    public static string Of(Column column, string kind)
    {
        string name = column.Name;
        bool startsWithKind =
            name.Length > kind.Length + 1 && name.StartsWith(kind, StringComparison.OrdinalIgnoreCase);
        if (startsWithKind && name[kind.Length] is '_' or ' ' or '.' or '-')
        {
            return name[(kind.Length + 1)..];
        }

        string stem = column.Stem.Trim(' ', '_', '.');
        return stem.Length > 0 ? stem : name;
    }

    /// <summary>"wfood" and "wfuel" lose "wf", as "pfood" and "pfuel" lose "pf".</summary>
    public static string[] WithoutSharedEnds(Column[] columns)
    {
        string[] names = Array.ConvertAll(columns, column => column.Name.ToUpperInvariant());
        int start = names.Min(name => name.AsSpan().CommonPrefixLength(names[0]));
        int end = names.Min(name => CommonSuffixLength(name[start..], names[0][start..]));
        return Array.ConvertAll(names, name => name[start..^end]);
    }

    private static int CommonSuffixLength(string a, string b)
    {
        int length = 0;
        while (length < Math.Min(a.Length, b.Length) && a[^(length + 1)] == b[^(length + 1)])
        {
            length++;
        }

        return length;
    }

    /// <summary>The words of each name that no other name of the set has.</summary>
    private static string[][] OwnWords(Column[] columns)
    {
        string[][] words = Array.ConvertAll(columns, column => NameWords.Of(column.Name));
        return Array.ConvertAll(words, own =>
            Array.FindAll(own, word => words.Count(name => name.Contains(word)) == 1)
        );
    }

    /// <summary>Equal, or one is the other cut short or extended: "alc" and "alcohol", "01" and "1".</summary>
    private static bool Overlap(string a, string b)
    {
        (string shorter, string longer) = a.Length <= b.Length ? (a, b) : (b, a);
        if (shorter.Length < 3 || shorter.All(char.IsDigit))
        {
            return shorter.Length > 0 && shorter.TrimStart('0') == longer.TrimStart('0');
        }

        return longer.Contains(shorter, StringComparison.Ordinal);
    }
}
