namespace RumTest.Core;

/// <summary>Orders text as people do, "wave2" before "wave10", and the same in every locale.</summary>
internal sealed class NaturalOrder : IComparer<string>
{
    public static NaturalOrder Instance { get; } = new();

    /// <summary>
    /// Sorts names that were numbered as they came, so that the order of a file's rows changes no resample.
    /// </summary>
    public static (string[] Names, int[] NewNumber) Renumber(Dictionary<string, int> numbered)
    {
        string[] names = [.. numbered.Keys];
        Array.Sort(names, Instance);
        var newNumber = new int[names.Length];
        for (int i = 0; i < names.Length; i++)
        {
            newNumber[numbered[names[i]]] = i;
        }

        return (names, newNumber);
    }

    public int Compare(string? x, string? y)
    {
        ReadOnlySpan<char> a = x;
        ReadOnlySpan<char> b = y;
        while (!a.IsEmpty && !b.IsEmpty)
        {
            int lengthA = 1;
            int lengthB = 1;
            int order;
            if (char.IsAsciiDigit(a[0]) && char.IsAsciiDigit(b[0]))
            {
                lengthA = Digits(a);
                lengthB = Digits(b);
                order = CompareNumbers(a[..lengthA], b[..lengthB]);
            }
            else
            {
                order = char.ToUpperInvariant(a[0]) - char.ToUpperInvariant(b[0]);
            }

            if (order != 0)
            {
                return order;
            }

            a = a[lengthA..];
            b = b[lengthB..];
        }

        return a.Length != b.Length ? a.Length - b.Length : string.CompareOrdinal(x, y);
    }

    /// <summary>Compares two runs of digits by value, however long they are.</summary>
    private static int CompareNumbers(ReadOnlySpan<char> a, ReadOnlySpan<char> b)
    {
        a = a.TrimStart('0');
        b = b.TrimStart('0');
        return a.Length != b.Length ? a.Length - b.Length : a.SequenceCompareTo(b);
    }

    /// <summary>How many digits the text starts with.</summary>
    private static int Digits(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExceptInRange('0', '9');
        return end >= 0 ? end : text.Length;
    }
}
