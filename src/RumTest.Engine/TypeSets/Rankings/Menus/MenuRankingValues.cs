using System.Runtime.CompilerServices;

namespace RumTest.TypeSets;

/// <summary>An alternative earns its score in every menu that holds none ranked above it.</summary>
internal sealed class MenuRankingValues : RankingValues
{
    /// <summary>With this many pairs for each block of alternatives, a table of sums is quicker than adding them.</summary>
    private const int PairsPerTable = 3;

    private const int BlockSize = 6;
    private const int TableSize = 1 << BlockSize;

    private readonly MenuDomain _domain;

    /// <summary>Per alternative, its menus that no table holds.</summary>
    private readonly (ulong Menu, int Option)[][] _offers;

    /// <summary>Beside each of those, the bits of its score there.</summary>
    private readonly long[][] _scores;

    /// <summary>Per alternative, its options in pairs, by the other alternative.</summary>
    private readonly (int Other, int Option)[][] _pairs;

    /// <summary>
    /// Per alternative, block of others, and subset of that block, what it earns in its pairs with the subset.
    /// </summary>
    private readonly double[][] _tables;

    public MenuRankingValues(MenuDomain menus)
        : base(menus.Members.Count)
    {
        _domain = menus;
        int blocks = (MemberCount + BlockSize - 1) / BlockSize;
        bool[] isTabled = Array.ConvertAll(menus.Offers, own => own.Count(IsPair) >= PairsPerTable * blocks);
        _offers = [.. menus.Offers.Select((own, a) => Array.FindAll(own, offer => !(isTabled[a] && IsPair(offer))))];
        _pairs =
        [
            .. menus.Offers.Select(
                (own, a) =>
                    own.Except(_offers[a]).Select(offer => ((offer.Menu & ~BitSet.Of(a)).First(), offer.Option)).ToArray()
            ),
        ];
        _scores = Array.ConvertAll(_offers, own => new long[own.Length]);
        _tables = Array.ConvertAll(isTabled, tabled => new double[tabled ? blocks * TableSize : 0]);

        static bool IsPair((ulong Menu, int Option) offer) => offer.Menu.Size() == 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Prepare(ReadOnlySpan<double> scores, Team team)
    {
        for (int member = 0; member < MemberCount; member++)
        {
            for (int k = 0; k < _scores[member].Length; k++)
            {
                _scores[member][k] = BitConverter.DoubleToInt64Bits(scores[_offers[member][k].Option]);
            }

            double[] tables = _tables[member];
            Array.Clear(tables);
            foreach ((int other, int option) in _pairs[member])
            {
                tables[(other / BlockSize * TableSize) + (1 << (other % BlockSize))] += scores[option];
            }

            for (int start = 0; start < tables.Length; start += TableSize)
            {
                for (int subset = 3; subset < TableSize; subset++)
                {
                    int lowest = subset & -subset;
                    tables[start + subset] = tables[start + lowest] + tables[start + subset - lowest];
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Earn(int member, ulong above, ulong beneath)
    {
        double earned = 0;
        double[] tables = _tables[member];
        ulong notAbove = ~above;
        for (int start = 0; start < tables.Length; start += TableSize, notAbove >>= BlockSize)
        {
            earned += tables[start + (int)(notAbove % TableSize)];
        }

        (ulong Menu, int Option)[] offers = _offers[member];
        long[] scores = _scores[member];
        for (int k = 0; k < offers.Length; k++)
        {
            // A mask spares a branch that is a coin toss.
            long isOpen = -Unsafe.BitCast<bool, byte>((offers[k].Menu & above) == 0);
            earned += BitConverter.Int64BitsToDouble(scores[k] & isOpen);
        }

        return earned;
    }

    public override bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type)
    {
        _domain.PickBy(ranking, type);
        return true;
    }
}
