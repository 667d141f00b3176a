namespace RumTest.Core;

/// <summary>
/// How the options of all choice situations (the patches of budgets, or the alternatives of menus) lie in one vector.
/// A type is one index into that vector per situation.
/// </summary>
internal sealed class OptionLayout
{
    private readonly int[] _starts;

    public OptionLayout(IEnumerable<int> sizes)
    {
        List<int> starts = [0];
        foreach (int size in sizes)
        {
            starts.Add(starts[^1] + size);
        }

        _starts = [.. starts];
    }

    public int SituationCount => _starts.Length - 1;

    public int OptionCount => _starts[^1];

    public IEnumerable<int> Situations => Enumerable.Range(0, SituationCount);

    public IEnumerable<(int Situation, int Option)> Options =>
        Situations.SelectMany(OptionsOf, (situation, option) => (situation, option));

    public int Start(int situation) => _starts[situation];

    public int End(int situation) => _starts[situation + 1];

    public int Size(int situation) => End(situation) - Start(situation);

    public Range Range(int situation) => Start(situation)..End(situation);

    public IEnumerable<int> OptionsOf(int situation) => Enumerable.Range(Start(situation), Size(situation));

    /// <summary>Per situation, the sum over its options.</summary>
    public double[] Totals(double[] values) => [.. Situations.Select(situation => values[Range(situation)].Sum())];

    /// <summary>Per situation, the sum over its options.</summary>
    public long[] Totals(long[] values) => [.. Situations.Select(situation => values[Range(situation)].Sum())];

    /// <summary>The values, rescaled to sum to one in each situation.</summary>
    public double[] Shares(double[] values)
    {
        double[] totals = Totals(values);
        return [.. Options.Select(at => values[at.Option] / totals[at.Situation])];
    }
}
