namespace RumTest.Domains;

/// <summary>Reads text such as "b > a > c".</summary>
internal static class MemberChain
{
    /// <summary>The members, best first.</summary>
    /// <param name="invalid">Makes the error from what is wrong with the text.</param>
    public static int[] Parse(string text, IReadOnlyList<string> members, Func<string, RumTestException> invalid)
    {
        string[] pieces = text.Split('>');
        List<int> chain = [];
        for (int start = 0; start < pieces.Length;)
        {
            // A name may itself hold the sign, as in "age>65", so the longest name that fits is taken.
            int end = pieces.Length;
            while (end > start && IndexOf(start, end) < 0)
            {
                end--;
            }

            if (end == start)
            {
                throw invalid(
                    $"names {Wording.Quote(pieces[start].Trim())}, which is no alternative here. "
                        + $"Join names from {Wording.List(members)} with >. Case matters."
                );
            }

            chain.Add(IndexOf(start, end));
            start = end;
        }

        return [.. chain];

        int IndexOf(int start, int end)
        {
            string name = string.Join('>', pieces[start..end]).Trim();
            return Enumerable.Range(0, members.Count).FirstOrDefault(member => members[member] == name, -1);
        }
    }
}
