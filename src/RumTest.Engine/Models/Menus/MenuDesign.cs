using RumTest.Data;
using RumTest.Estimation;

namespace RumTest.Models.Menus;

/// <summary>Menus with the choices that were made from them.</summary>
internal sealed class MenuDesign(ChoiceData data) : TestDesign
{
    public override ChoiceModel Model => field ??= MenuModel.Of(data);

    public override TestDescription Describe(TestOptions options) =>
        new()
        {
            Window = data.Name,
            Group = data.Group,
            PeriodCount = data.MenuCount,
            GoodCount = data.AlternativeCount,
            Goods = data.Alternatives,
            Source = data.Origin.ShortName,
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
                $"{data}: the sizes of the menus add up to more than {Limits.MenuOptions:N0}, the limit. "
                    + "Test fewer menus."
            );
        }

        return MenuSamples.Of(data, Model.Layout);
    }

    public override string HashData() => data.Hash;
}
