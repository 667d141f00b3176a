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
        int total = 0;
        _starts = [0, .. sizes.Select(size => total += size)];
    }

    public int SituationCount => _starts.Length - 1;

    public int OptionCount => _starts[^1];

    public IEnumerable<(int Situation, int Option)> Options =>
        from situation in Enumerable.Range(0, SituationCount)
        from option in Enumerable.Range(Start(situation), Size(situation))
        select (situation, option);

    public int Start(int situation) => _starts[situation];

    public int End(int situation) => _starts[situation + 1];

    public int Size(int situation) => End(situation) - Start(situation);

    public Range Range(int situation) => Start(situation)..End(situation);
}
