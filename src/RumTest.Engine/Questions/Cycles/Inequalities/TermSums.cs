using System.Runtime.CompilerServices;

namespace RumTest.Questions;

/// <summary>
/// Sums the values of options over every term, for one set of values per lane. The sums of all subsets of eight options
/// are tabled first, so that a term takes one lookup for each eight (the method of the Four Russians).
/// </summary>
internal sealed unsafe class TermSums<TV>(CycleSystem system)
    where TV : unmanaged, ILanes<TV, double>
{
    private const int Subsets = 256;
    private const int TablesPerWord = 8;

    private readonly AlignedArray<TV> _values = new(system.Layout.OptionCount);
    private readonly AlignedArray<TV> _terms = new(system.TermCount);
    private readonly AlignedArray<TV> _tables = new(TablesPerWord * Subsets);

    /// <summary>A situation's sums so far: those of its events, and then those of its pairs.</summary>
    private readonly AlignedArray<TV> _partial = new(
        system.Layout.Situations.Max(t => system.Events[t].Count + system.Pairs[t].Count)
    );

    /// <summary>By term, the index of its event in its situation.</summary>
    private readonly int[] _placeOfEvent = PlacesOfEvents(system);

    /// <summary>Per event of a situation, the word of options that is being summed.</summary>
    private readonly ulong[] _words = new ulong[system.Events.Max(events => events.Count)];

    private readonly (int First, int Second)[] _pairs = new (int, int)[system.Pairs.Max(pairs => pairs.Count)];

    /// <summary>Fill before each sum, at option * lanes + lane.</summary>
    public Span<double> Values => new(_values.Pointer, _values.Length * TV.Count);

    public TV* Terms => _terms.Pointer;

    public void Sum(RunContext context)
    {
        foreach (int situation in system.Layout.Situations)
        {
            context.ThrowIfCancelled();
            SumIn(situation);
        }
    }

    private static int[] PlacesOfEvents(CycleSystem system)
    {
        var places = new int[system.TermCount];
        foreach (
            (ChoiceEvent happening, int place) in system.Events.SelectMany(events => events.Select((own, i) => (own, i)))
        )
        {
            places[happening.Term] = place;
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TV LookUp(TV* tables, ulong word) =>
        (tables[(byte)word] + tables[Subsets + (byte)(word >> 8)])
        + (tables[(2 * Subsets) + (byte)(word >> 16)] + tables[(3 * Subsets) + (byte)(word >> 24)])
        + (
            (tables[(4 * Subsets) + (byte)(word >> 32)] + tables[(5 * Subsets) + (byte)(word >> 40)])
            + (tables[(6 * Subsets) + (byte)(word >> 48)] + tables[(7 * Subsets) + (word >> 56)])
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SumIn(int situation)
    {
        List<ChoiceEvent> events = system.Events[situation];
        List<EventPair> pairs = system.Pairs[situation];
        TV* ofEvent = _partial.Pointer;
        TV* ofPair = ofEvent + events.Count;
        _partial.Span[..(events.Count + pairs.Count)].Clear();
        for (int k = 0; k < pairs.Count; k++)
        {
            _pairs[k] = (_placeOfEvent[pairs[k].First.Term], _placeOfEvent[pairs[k].Second.Term]);
        }

        int options = events.Count == 0 ? 0 : system.Layout.Size(situation);
        for (int done = 0; done < options; done += 64)
        {
            FillTables(_values.Pointer + system.Layout.Start(situation) + done, Math.Min(64, options - done));
            for (int k = 0; k < events.Count; k++)
            {
                _words[k] = events[k].Options[done / 64];
                ofEvent[k] += LookUp(_tables.Pointer, _words[k]);
            }

            AddPairs(ofPair, pairs.Count);
        }

        TV* terms = Terms;
        for (int k = 0; k < events.Count; k++)
        {
            terms[events[k].Term] = ofEvent[k];
        }

        for (int k = 0; k < pairs.Count; k++)
        {
            terms[pairs[k].Term] = ofPair[k];
            terms[pairs[k].Term + 1] = ofEvent[_pairs[k].First] + ofEvent[_pairs[k].Second] - ofPair[k];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPairs(TV* ofPair, int count)
    {
        TV* tables = _tables.Pointer;
        fixed (ulong* words = _words)
        fixed ((int First, int Second)* pairs = _pairs)
        {
            for (int k = 0; k < count; k++)
            {
                ofPair[k] += LookUp(tables, words[pairs[k].First] & words[pairs[k].Second]);
            }
        }
    }

    /// <summary>Each option doubles its table. The first entry of a table, the empty subset, stays zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillTables(TV* values, int count)
    {
        for (int option = 0; option < count; option++)
        {
            TV* table = _tables.Pointer + (option / 8 * Subsets);
            TV value = values[option];
            int filled = 1 << (option % 8);
            for (int subset = 0; subset < filled; subset++)
            {
                table[filled + subset] = table[subset] + value;
            }
        }
    }
}
