using System.Collections;

namespace RumTest.Commands;

/// <summary>Merge-BudgetGood: merges goods into composites.</summary>
[Cmdlet(VerbsData.Merge, "BudgetGood")]
[OutputType(typeof(BudgetData))]
public sealed class MergeBudgetGoodCommand : RumTestCmdlet
{
    /// <summary>The data set whose goods to merge.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    /// <summary>By the composite's name, its goods. Each dictionary gives one data set.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    public IDictionary[] Group { get; set; } = [];

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        foreach (IDictionary grouping in Group)
        {
            Dictionary<string, string[]> groups = grouping
                .Keys.Cast<object>()
                .DistinctBy(name => $"{name}")
                .ToDictionary(name => $"{name}", name => GoodsOf(grouping[name]));
            Emit(InputObject, context => CompositeGoods.Merge(InputObject, groups, context));
        }
    }

    private static string[] GoodsOf(object? value)
    {
        string?[] goods = LanguagePrimitives.ConvertTo<string?[]?>(value) ?? [];
        return Array.ConvertAll(goods, good => good ?? "");
    }
}
