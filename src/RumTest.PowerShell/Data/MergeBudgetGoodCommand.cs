using System.Collections;
using RumTest.Data;

namespace RumTest.Commands;

[Cmdlet(VerbsData.Merge, "BudgetGood")]
[OutputType(typeof(BudgetData))]
public sealed class MergeBudgetGoodCommand : RumTestCmdlet
{
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    [Parameter(Mandatory = true, Position = 0)]
    public IDictionary[] Group { get; set; } = [];

    protected override void ProcessRecord()
    {
        foreach (IDictionary grouping in Group)
        {
            Dictionary<string, string[]> groups = grouping
                .Keys.Cast<object>()
                .DistinctBy(name => $"{name}")
                .ToDictionary(
                    name => $"{name}",
                    name =>
                        Array.ConvertAll(LanguagePrimitives.ConvertTo<string?[]?>(grouping[name]) ?? [], good =>
                            good ?? ""
                        )
                );
            Emit(InputObject, context => CompositeGoods.Merge(InputObject, groups, context));
        }
    }
}
