using System.Reflection;
using System.Runtime.CompilerServices;

namespace RumTest.Commands;

/// <summary>Copies parameters to the engine's options of the same names, so that an option needs no code here.</summary>
internal static class OptionBinding
{
    /// <param name="options">A new record, which keeps its values where no parameter was given.</param>
    public static T Bind<T>(this PSCmdlet cmdlet, T options)
    {
        foreach (string name in cmdlet.MyInvocation.BoundParameters.Keys)
        {
            PropertyInfo? option = typeof(T).GetProperty(name);
            object? value = cmdlet.GetType().GetProperty(name)?.GetValue(cmdlet);
            value = value is SwitchParameter isOn ? isOn.IsPresent : value;

            // A parameter may share its name with a group of options, or list several values of one.
            if (option is not null && (value is null || option.PropertyType.IsInstanceOfType(value)))
            {
                option.SetValue(options, value);
            }
        }

        return options;
    }
}

/// <summary>Checks a parameter against the range that its option declares.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ValidateOptionAttribute([CallerMemberName] string option = "")
    : ValidateEnumeratedArgumentsAttribute
{
    protected override void ValidateElement(object element) =>
        ValidateBetweenAttribute.Check(AllowedAttribute.Of(option), element);
}
