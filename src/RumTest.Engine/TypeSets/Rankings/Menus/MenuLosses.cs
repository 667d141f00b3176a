using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RumTest.TypeSets;

/// <summary>
/// Scores as what each pick loses against the best of its menu. Near the optimum few menus have anything to lose.
/// </summary>
internal sealed class MenuLosses(MenuDomain menus)
{
    /// <summary>
    /// The most that taking nearly equal scores as equal may hide, over all menus: a tenth of the master's tolerance.
    /// </summary>
    public const double Hidden = 1e-12;

    private readonly Terms _losses = new(menus.Members.Count);

    /// <summary>How much more an alternative loses than the worst of the others in its menu.</summary>
    private readonly Terms _regrets = new(menus.Members.Count);

    private readonly Terms _floors = new(menus.Members.Count);

    /// <summary>The sum of the best score of each menu.</summary>
    public double Top { get; private set; }

    /// <summary>The least that any ranking loses, as far as is known.</summary>
    public double Floor { get; private set; }

    /// <summary>What it loses to rank this alternative next.</summary>
    public double Of(int alternative, ulong ranked) => _losses.SumOfOpen(alternative, ranked);

    /// <summary>How far the floor of the unranked alternatives falls when this one leaves them.</summary>
    public double FloorOf(int alternative, ulong ranked) => _floors.SumOfOpen(alternative, ranked);

    /// <summary>Whether ranking it last beats ranking it next, in whatever order the others come.</summary>
    public bool IsBetterLast(int alternative, ulong ranked) => _regrets.SumOfOpen(alternative, ranked) > Hidden;

    public void Take(ReadOnlySpan<double> scores)
    {
        Array.ForEach([_losses, _regrets, _floors], terms => terms.Clear());
        (Top, Floor) = (0, 0);
        double noise = Hidden / menus.Menus.Length;
        for (int t = 0; t < menus.Menus.Length; t++)
        {
            double[] own = scores[menus.Layout.Range(t)].ToArray();
            double[] rising = [.. own.Order()];
            Top += rising[^1];
            foreach (int alternative in rising[^1] - rising[0] > noise ? menus.Menus[t].Members() : default)
            {
                double score = own[menus.Menus[t].PlaceOf(alternative)];
                double loss = rising[^1] - score;
                double worstOther = score == rising[0] ? rising[1] : rising[0];
                _losses.Add(alternative, menus.Menus[t], loss > noise ? loss : 0);
                _regrets.Add(alternative, menus.Menus[t], worstOther - score);
            }
        }
    }

    /// <summary>What the ceiling leaves of the menus' best scores is a loss that no ranking avoids.</summary>
    public void TakeFloor(ReadOnlySpan<double> scores, LinearCeiling ceiling)
    {
        _floors.Clear();
        Floor = 0;
        Dictionary<ulong, double> parts = ceiling.Parts(scores);
        foreach (int t in menus.Layout.Situations)
        {
            parts[menus.Menus[t]] -= scores[menus.Layout.Range(t)].ToArray().Max();
        }

        foreach ((ulong members, double part) in parts.Where(part => part.Value != 0))
        {
            Floor -= part;
            foreach (int alternative in members.Members())
            {
                _floors.Add(alternative, members, -part);
            }
        }
    }

    /// <summary>Per alternative, amounts that count while none of their members is ranked.</summary>
    private sealed class Terms(int alternatives)
    {
        private readonly List<(ulong Members, long Bits)>[] _of =
        [
            .. Enumerable.Range(0, alternatives).Select(_ => new List<(ulong, long)>()),
        ];

        public void Clear() => Array.ForEach(_of, own => own.Clear());

        public void Add(int alternative, ulong members, double amount) =>
            _of[alternative].Add((members, BitConverter.DoubleToInt64Bits(amount)));

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public double SumOfOpen(int alternative, ulong ranked)
        {
            double sum = 0;
            foreach ((ulong members, long bits) in CollectionsMarshal.AsSpan(_of[alternative]))
            {
                // A mask spares a branch that is a coin toss.
                long isOpen = -Unsafe.BitCast<bool, byte>((members & ranked) == 0);
                sum += BitConverter.Int64BitsToDouble(bits & isOpen);
            }

            return sum;
        }
    }
}
