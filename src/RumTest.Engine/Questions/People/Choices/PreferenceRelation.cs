using System.Collections;

namespace RumTest.Questions;

/// <summary>Which of one person's choices are revealed preferred to which, directly and through others.</summary>
internal sealed class PreferenceRelation
{
    private readonly PersonChoices _person;
    private readonly BitArray[] _direct;
    private readonly BitArray[] _reach;

    public PreferenceRelation(PersonChoices person, RunContext context)
    {
        _person = person;
        _direct = [.. Choices.Select(RevealedAt)];

        // Warshall's transitive closure: a choice that reaches another reaches all that the other does.
        _reach = Array.ConvertAll(_direct, row => new BitArray(row));
        foreach (int via in Choices)
        {
            context.ThrowIfCancelled();
            foreach (BitArray row in _reach)
            {
                if (row[via])
                {
                    row.Or(_reach[via]);
                }
            }
        }
    }

    private IEnumerable<int> Choices => Enumerable.Range(0, _person.Count);

    public bool BreaksGarp() => Choices.Any(StartsViolation);

    /// <summary>The strongly connected components in which GARP fails. Every violation lies within one.</summary>
    public List<int[]> Conflicts()
    {
        List<int[]> conflicts = [];
        var isPlaced = new BitArray(_person.Count);
        foreach (int t in Choices)
        {
            if (!isPlaced[t] && StartsViolation(t))
            {
                int[] component = [.. Choices.Where(s => _reach[t][s] && _reach[s][t])];
                Array.ForEach(component, s => isPlaced[s] = true);
                conflicts.Add(component);
            }
        }

        return conflicts;
    }

    /// <summary>
    /// A cycle that holds a direct step of the given kind, of two choices if there is one such. Null when there is
    /// none.
    /// </summary>
    public int[]? CycleThrough(Func<int, int, bool> counts)
    {
        return Find(_direct) ?? Find(_reach);

        int[]? Find(BitArray[] back)
        {
            foreach (int t in Choices)
            {
                foreach (int s in Choices)
                {
                    bool isOnCycle = t != s && _direct[t][s] && back[s][t];
                    if (isOnCycle && counts(t, s))
                    {
                        return Close(t, s);
                    }
                }
            }

            return null;
        }
    }

    private BitArray RevealedAt(int t)
    {
        var row = new BitArray(_person.Count);
        for (int s = 0; s < row.Length; s++)
        {
            row[s] = _person.Reveals(t, s);
        }

        return row;
    }

    /// <summary>Whether a strict step from t lies on a cycle.</summary>
    private bool StartsViolation(int t)
    {
        for (int s = 0; s < _direct.Length; s++)
        {
            if (s != t && _direct[t][s] && _reach[s][t] && _person.IsStrict(t, s))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The step from t to s, and the shortest way back, by a search from t against the arrows.</summary>
    private int[] Close(int t, int s)
    {
        var next = new Dictionary<int, int> { [t] = t };
        var queue = new Queue<int>([t]);
        while (!next.ContainsKey(s))
        {
            int reached = queue.Dequeue();
            foreach (int before in Choices)
            {
                if (_direct[before][reached] && next.TryAdd(before, reached))
                {
                    queue.Enqueue(before);
                }
            }
        }

        List<int> cycle = [t];
        for (int choice = s; choice != t; choice = next[choice])
        {
            cycle.Add(choice);
        }

        return [.. cycle];
    }
}
