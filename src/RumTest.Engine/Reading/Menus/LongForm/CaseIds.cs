using System.Globalization;
using System.Runtime.InteropServices;

namespace RumTest.Reading;

/// <summary>Numbers the ids of cases from 0, as they come, without keeping the text of those that are numbers.</summary>
internal sealed class CaseIds
{
    /// <summary>Ids below this are looked up in an array, which is quickest when rows are shuffled.</summary>
    private const int DenseLimit = 1 << 24;

    private readonly Dictionary<long, int> _large = [];
    private readonly Dictionary<string, int> _texts = [];
    private readonly Dictionary<(int, int), int> _pairs = [];

    /// <summary>By id, one more than its number.</summary>
    private int[] _small = [];
    private int _count;

    public int NumberOf(string id)
    {
        // 01 and 1 are two ids.
        if (id is ['0', _, ..] || !long.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out long whole))
        {
            return Numbered(ref CollectionsMarshal.GetValueRefOrAddDefault(_texts, id, out _));
        }

        if (whole >= DenseLimit)
        {
            return Numbered(ref CollectionsMarshal.GetValueRefOrAddDefault(_large, whole, out _));
        }

        if (whole >= _small.Length)
        {
            Array.Resize(ref _small, (int)Math.Min(2 * whole + 1, DenseLimit));
        }

        return Numbered(ref _small[whole]);
    }

    /// <summary>The number of an id that is made of two others.</summary>
    public int NumberOf(int first, int second) =>
        Numbered(ref CollectionsMarshal.GetValueRefOrAddDefault(_pairs, (first, second), out _));

    private int Numbered(ref int slot)
    {
        if (slot == 0)
        {
            _count++;
            slot = _count;
        }

        return slot - 1;
    }
}
