using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.TypeSets;

/// <summary>
/// Builds the decision diagram of the types that keep the weak axiom (Bergman, Cire, van Hoeve and Hooker 2016). A
/// layer makes the pick of one situation, and a state is the set of later options that clash with no pick so far.
/// </summary>
internal sealed class DiagramBuilder(PairRule rule, int maxStates)
{
    private const int ArcsPerState = 8;
    private const int AlwaysAllowedArcs = 200_000;

    /// <summary>The states of a layer may take so many words, which is 200 MB.</summary>
    private const int MostWordsInLayer = 25_000_000;

    private const int WordBits = 64;
    private const int Dead = -1;

    private readonly OptionLayout _layout = rule.Layout;
    private readonly int _words = (rule.Layout.OptionCount + WordBits - 1) / WordBits;
    private long _statesLeft = maxStates;
    private long _arcsLeft = Math.Max(AlwaysAllowedArcs, (long)maxStates * ArcsPerState);

    /// <summary>Null when the diagram is past the limit.</summary>
    public TypeDiagram? Build(RunContext context)
    {
        int[] order = SituationOrder.Of(rule.Rivals, context);
        List<ulong[]>? states = [SetOf(Enumerable.Range(0, _layout.OptionCount))];
        List<List<TypeDiagram.Step>> layers = [];
        for (int place = 0; place < order.Length; place++)
        {
            context.Progress("Building the graph of types", place, order.Length);
            layers.Add([]);
            states = Expand(states, order[place], order[(place + 1)..], layers[place], context);
            if (states is null)
            {
                return null;
            }
        }

        int[] mergedInto = [0];
        for (int place = order.Length - 1; place >= 0; place--)
        {
            context.ThrowIfCancelled();
            (layers[place], mergedInto) = Merge(layers[place], mergedInto);
        }

        return new TypeDiagram(_layout, layers);
    }

    private static bool Has(ulong[] set, int option) => set[option / WordBits].Has(option % WordBits);

    /// <summary>Drops the steps that lead nowhere, and makes one state of those that go on alike.</summary>
    /// <param name="nextMergedInto">What each state of the next layer has become.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (List<TypeDiagram.Step> Steps, int[] MergedInto) Merge(
        List<TypeDiagram.Step> steps,
        int[] nextMergedInto
    )
    {
        var mergedInto = new int[steps[^1].From + 1];
        Array.Fill(mergedInto, Dead);
        var stateOf = new Dictionary<ulong[], int>(WordsComparer.Instance);
        List<TypeDiagram.Step> kept = [];
        List<ulong> ways = [];
        for (int i = 0; i < steps.Count; i++)
        {
            (int from, int option, int to) = steps[i];
            if (to < nextMergedInto.Length && nextMergedInto[to] != Dead)
            {
                ways.Add(((ulong)option << 32) | (uint)nextMergedInto[to]);
            }

            bool endsState = i + 1 == steps.Count || steps[i + 1].From != from;
            if (endsState && ways.Count > 0)
            {
                ulong[] key = [.. ways];
                if (stateOf.TryAdd(key, stateOf.Count))
                {
                    kept.AddRange(key.Select(way => new TypeDiagram.Step(stateOf.Count - 1, (int)(way >> 32), (int)way)));
                }

                mergedInto[from] = stateOf[key];
                ways.Clear();
            }
        }

        return (kept, mergedInto);
    }

    /// <summary>Writes the steps from these states, and returns the states that they reach. Null past the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private List<ulong[]>? Expand(
        List<ulong[]> states,
        int situation,
        int[] later,
        List<TypeDiagram.Step> steps,
        RunContext context
    )
    {
        int[] laterOptions = [.. later.SelectMany(_layout.OptionsOf)];
        int[] laterRivals = [.. rule.Rivals[situation].Intersect(later)];
        int[] options = [.. _layout.OptionsOf(situation)];
        ulong[][] leftBy = Array.ConvertAll(options, pick => SetOf(laterOptions.Where(next => !rule.Clash(pick, next))));
        var stateOf = new Dictionary<ulong[], int>(WordsComparer.Instance);
        List<ulong[]> reached = [];
        var left = new ulong[_words];
        for (int from = 0; from < states.Count; from++)
        {
            context.ThrowIfCancelled();
            for (int k = 0; k < options.Length; k++)
            {
                if (!Has(states[from], options[k]))
                {
                    continue;
                }

                for (int word = 0; word < left.Length; word++)
                {
                    left[word] = states[from][word] & leftBy[k][word];
                }

                if (!stateOf.TryGetValue(left, out int to))
                {
                    if (!LeavesAnOptionInEach(left, laterRivals))
                    {
                        continue;
                    }

                    to = reached.Count;
                    reached.Add([.. left]);
                    stateOf.Add(reached[to], to);
                }

                steps.Add(new TypeDiagram.Step(from, options[k], to));
            }

            if (reached.Count > _statesLeft || steps.Count > _arcsLeft || reached.Count > MostWordsInLayer / _words)
            {
                return null;
            }
        }

        _statesLeft -= reached.Count;
        _arcsLeft -= steps.Count;
        return reached;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool LeavesAnOptionInEach(ulong[] left, int[] situations)
    {
        foreach (int situation in situations)
        {
            int option = _layout.End(situation) - 1;
            while (!Has(left, option))
            {
                option--;
                if (option < _layout.Start(situation))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private ulong[] SetOf(IEnumerable<int> options)
    {
        var set = new ulong[_words];
        foreach (int option in options)
        {
            set[option / WordBits] |= BitSet.Of(option % WordBits);
        }

        return set;
    }

    private sealed class WordsComparer : IEqualityComparer<ulong[]>
    {
        public static WordsComparer Instance { get; } = new();

        public bool Equals(ulong[]? x, ulong[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(ulong[] obj)
        {
            var hash = new HashCode();
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
