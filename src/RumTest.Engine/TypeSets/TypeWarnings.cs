namespace RumTest.TypeSets;

/// <summary>Warns when an unusual set of types makes a test of these choices say less, or more, than it seems to.</summary>
internal static class TypeWarnings
{
    public static void Check(TypeSet types, string window, ChoiceSample sample, RunContext context)
    {
        string situation = types.Domain.Words.Situation;
        string name = types.Label.After(window);

        // Where no situation offers a choice, the data's own warning has said so.
        if (types.Layout.OptionCount > types.Layout.SituationCount && types.AllowsEveryType)
        {
            context.Warn(
                $"{name}: these types include every way to choose from these {situation}s, so "
                    + $"the test has nothing to reject. It needs fewer types, or {situation}s that overlap more."
            );
        }

        long[] counts = sample.Counts;
        (int Situation, int Option)[] ruledOut =
        [
            .. types.Layout.Options.Where(at => counts[at.Option] > 0 && !types.CanPick(at.Situation, at.Option)),
        ];

        // The other estimators use households that faced other budgets, whose choices refute nothing by themselves.
        if (ruledOut.Length > 0 && sample.Estimator == Estimator.Frequency)
        {
            (int t, int option) = ruledOut.MaxBy(at => counts[at.Option]);
            context.Warn(
                $"{name}: no allowed type makes {ruledOut.Sum(at => counts[at.Option])} of the "
                    + $"{counts.Sum()} choices, such as {Wording.Quote(types.Domain.Describe(t, option))} in "
                    + $"{situation} {Wording.Quote(types.Domain.Situations[t])}. "
                    + "Unless they are mistakes, they refute these types whatever the p-value."
            );
        }
    }
}
