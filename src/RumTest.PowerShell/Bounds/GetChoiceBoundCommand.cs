using System.Collections;

namespace RumTest.Commands;

/// <summary>Bounds what people would choose from a menu, or what it would earn.</summary>
[Cmdlet(VerbsCommon.Get, "ChoiceBound")]
[OutputType(typeof(ChoiceBound))]
public sealed class GetChoiceBoundCommand : MenuBoundCmdlet
{
    /// <summary>The alternatives on offer.</summary>
    [Parameter(Mandatory = true, Position = 0)]
    [ArgumentCompleter(typeof(LabelCompleter))]
    public string[] Menu { get; set; } = [];

    /// <summary>The value of each alternative, such as its price.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public IDictionary? Value { get; set; }

    private protected override IEnumerable<object> Bound(MenuBoundSetup setup, RunContext context)
    {
        // One string lists the menu, as a table does.
        string[] names = Menu is [var list]
            ? ChosenLists.Split(list, [.. setup.Menus.Members], mayBeRun: false) ?? Menu
            : Menu;
        Dictionary<string, double>? values = Value?.Keys.Cast<object>().ToDictionary(key => $"{key}", NumberOf);
        return MenuBounds.OfChoice(setup, names, values, BoundOptions, context);
    }

    private double NumberOf(object key) =>
        Value![key] is not (null or "")
        && LanguagePrimitives.TryConvertTo(Value[key], out double number)
        && double.IsFinite(number)
            ? number
            : throw MenuBoundSetup.Invalid(
                nameof(Value),
                $"needs a number for {Wording.Quote($"{key}")}, as in @{{ a = 100; b = 150 }}."
            );
}
