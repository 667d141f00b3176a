using System.Runtime.InteropServices;

namespace RumTest.Reading;

/// <summary>Numbers names from 0, as they come.</summary>
internal sealed class NameNumbers
{
    private readonly Dictionary<string, int> _numbers = [];

    public List<string> Names { get; } = [];

    public int Of(string name)
    {
        // Without groups or clusters every row has the same name, which then needs no hashing.
        if (Names is [var only] && only == name)
        {
            return 0;
        }

        ref int number = ref CollectionsMarshal.GetValueRefOrAddDefault(_numbers, name, out bool seen);
        if (!seen)
        {
            number = Names.Count;
            Names.Add(name);
        }

        return number;
    }
}
