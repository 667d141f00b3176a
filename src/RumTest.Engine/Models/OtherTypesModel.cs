using RumTest.Estimation;
using RumTest.Inference;

namespace RumTest.Models;

/// <summary>The situations, options and words of another model, with a set of types of its own.</summary>
internal abstract class OtherTypesModel(ChoiceModel basis) : ChoiceModel(basis.Layout, basis.Situations, basis.Members)
{
    public override ModelWords Words => Basis.Words;

    public override PeriodSpan? Span => Basis.Span;

    protected ChoiceModel Basis { get; } = basis;

    /// <summary>Whether these types are known to include every way to choose.</summary>
    protected abstract bool AllowsEveryType { get; }

    public override (ulong Above, ulong Beneath) Reveals(int situation, int option) => Basis.Reveals(situation, option);

    public override string Describe(int situation, int option) => Basis.Describe(situation, option);

    public override string NameDataSet(TestDescription test) => Basis.NameDataSet(test);

    public override (int Count, string Noun)[] SizeOf(TestDescription test) => Basis.SizeOf(test);

    public override string Explain(TestDescription test) => Basis.Explain(test);

    public override string? VariantOf(TestDescription test) => Basis.VariantOf(test);

    public override OptionResidual ShowResidual(int situation, OptionFit fit) => Basis.ShowResidual(situation, fit);

    public override TypeView ShowType(int[] picks, LabelList ranking) => Basis.ShowType(picks, ranking);

    public override DataOverview? Overview(long[] counts) => Basis.Overview(counts);

    public override int[] TypeOfRanking(string text) => Basis.TypeOfRanking(text);

    public override void WarnOfTypes(string window, ChoiceSample sample, RunContext context)
    {
        // Where no situation offers a choice, the data's own warning has said so.
        if (Layout.OptionCount > Layout.SituationCount && AllowsEveryType)
        {
            context.Warn(
                $"{TypeSet.After(window)}: these types include every way to choose from these {Words.Situation}s, so "
                    + $"the test has nothing to reject. It needs fewer types, or {Words.Situation}s that overlap more."
            );
        }

        // The other estimators use households that faced other budgets, whose choices refute nothing by themselves.
        if (sample.Estimator == Estimator.Frequency)
        {
            WarnOfRuledOutChoices(window, sample.Counts, context);
        }
    }

    private void WarnOfRuledOutChoices(string window, long[] counts, RunContext context)
    {
        (int Situation, int Option)[] ruledOut =
        [
            .. Layout.Options.Where(at => counts[at.Option] > 0 && !CanPick(at.Situation, at.Option)),
        ];
        if (ruledOut.Length > 0)
        {
            (int situation, int option) = ruledOut.MaxBy(at => counts[at.Option]);
            context.Warn(
                $"{TypeSet.After(window)}: no allowed type makes {ruledOut.Sum(at => counts[at.Option])} of the "
                    + $"{counts.Sum()} choices, such as {Wording.Quote(Describe(situation, option))} in "
                    + $"{Words.Situation} {Wording.Quote(Situations[situation])}. "
                    + "Unless they are mistakes, they refute these types whatever the p-value."
            );
        }
    }
}
