namespace RumTest.Domains;

/// <summary>Menus with the choices that were made from them.</summary>
internal sealed class MenuDesign(ChoiceData data) : TestDesign
{
    public override Domain Domain => field ??= MenuDomain.Of(data);

    /// <summary>The groups of one table share nothing but its place.</summary>
    public static DataSetLabel LabelOf(ChoiceData data) => new(data.Origin.ShortName, Fingerprint.Of(data.Source));

    public override TestDescription Describe(TestOptions options) =>
        new()
        {
            Window = data.Name,
            Group = data.Group,
            GroupColumn = data.GroupColumn,
            BalanceColumn = data.Origin.BalanceColumn,
            Balance = Balancing.InWords(data.Balance),
            PeriodCount = data.MenuCount,
            GoodCount = data.AlternativeCount,
            Goods = data.Alternatives,
            Source = data.Origin.ShortName,
            DataSetId = LabelOf(data).Id,
            Weighted = data.HasWeights,
            Clustered = data.HasClusters,
            Model = "Menus",
            Asked = options,
        };

    public override ChoiceSample Estimate(TestOptions options, RunContext context)
    {
        options.RequireFrequency("menus");
        if (data.OptionCount > Limits.MenuOptions)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyOptions",
                $"{data}: the options of all menus add up to more than {Limits.MenuOptions:N0}, the limit. "
                    + $"Test fewer menus. {Limits.CycleTestOffer}"
            );
        }

        // Another set of types has a rule of its own for this.
        ulong[] menus = Array.ConvertAll(data.Samples, menu => menu.Members);
        if (options.Types is null && !MenuDomain.FormARing(menus, data.AlternativeCount))
        {
            context.Warn(
                $"{data}: any choices from these menus fit some ranking, so the test has nothing to reject. "
                    + "It needs two menus that share two alternatives, or a ring of menus such as a b, b c and c a."
            );
        }

        return MenuSamples.Of(data, Domain.Layout);
    }

    public override string HashData() => data.Hash;
}
