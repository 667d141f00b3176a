using RumTest.Data;

namespace RumTest.Models.Menus;

/// <summary>The ways into the model of choice from menus.</summary>
internal sealed class MenuKind : ModelKind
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
                data.ToString(),
                () => MenuDesign.LabelOf(data),
                () => data.Hash,
                cost,
                _ => new MenuDesign(data)
            ),
        ];
    }

    public override ChoiceModel? Restore(StoredModel stored) => MenuModel.Restore(stored) ?? PreferModel.Restore(stored);
}
