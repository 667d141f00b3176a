namespace RumTest.Domains;

/// <summary>The ways into the domain of menus.</summary>
internal sealed class MenuKind : DomainKind
{
    public override IReadOnlyList<Type> Inputs => [typeof(ChoiceData)];

    public override TestDesign? DesignOf(object input, RunContext context) =>
        input is ChoiceData data ? new MenuDesign(data) : null;

    public override IEnumerable<TestJob>? JobsOf(object input, SweepWindows windows)
    {
        if (input is not ChoiceData data)
        {
            return null;
        }

        double cost = TestJob.CostOf(resampledRows: 0, data.OptionCount);
        return
        [
            new TestJob(
                data,
                () => MenuDesign.LabelOf(data),
                () => data.Hash,
                cost,
                _ => new MenuDesign(data)
            )
            {
                UsualTauRule = Estimation.MenuSamples.UsualTauRule(data),
            },
        ];
    }

    public override DataOverview? OverviewOf(object input, RunContext context)
    {
        if (input is not ChoiceData data)
        {
            return null;
        }

        Domain domain = MenuDomain.Of(data);
        return domain.Overview(MenuSamples.CountsOf(data, domain.Layout));
    }

    public override Domain? Restore(StoredModel stored) => MenuDomain.Restore(stored);
}
