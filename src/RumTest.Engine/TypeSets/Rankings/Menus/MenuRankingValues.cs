using System.Runtime.CompilerServices;

namespace RumTest.TypeSets;

/// <summary>An alternative earns its score in every menu that holds none ranked above it.</summary>
internal sealed class MenuRankingValues(MenuDomain menus) : RankingValues(menus.Members.Count)
{
    private readonly ulong[][] _menus = Array.ConvertAll(menus.Offers, offers =>
        Array.ConvertAll(offers, offer => offer.Menu)
    );

    /// <summary>Beside each of an alternative's menus, the bits of its score there.</summary>
    private readonly long[][] _scores = Array.ConvertAll(menus.Offers, offers => new long[offers.Length]);

    public override void Prepare(ReadOnlySpan<double> scores, Team team)
    {
        for (int member = 0; member < MemberCount; member++)
        {
            for (int k = 0; k < _scores[member].Length; k++)
            {
                _scores[member][k] = BitConverter.DoubleToInt64Bits(scores[menus.Offers[member][k].Option]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override double Earn(int member, ulong above, ulong beneath)
    {
        ulong[] held = _menus[member];
        long[] scores = _scores[member];
        double earned = 0;
        for (int k = 0; k < held.Length; k++)
        {
            // A mask spares a branch that is a coin toss.
            long isOpen = -Unsafe.BitCast<bool, byte>((held[k] & above) == 0);
            earned += BitConverter.Int64BitsToDouble(scores[k] & isOpen);
        }

        return earned;
    }

    public override bool TryPick(ReadOnlySpan<int> ranking, ReadOnlySpan<double> scores, Span<int> type)
    {
        menus.PickBy(ranking, type);
        return true;
    }
}
