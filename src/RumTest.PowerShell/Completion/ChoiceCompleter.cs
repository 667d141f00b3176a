using System.Collections;
using System.Globalization;
using System.Management.Automation.Language;

namespace RumTest.Commands;

/// <summary>Suggests the usual values of a parameter that takes others too.</summary>
internal sealed class ChoiceCompleter : IArgumentCompleter
{
    /// <summary>The choices that start with what was typed, and can stand on a command line.</summary>
    public static IEnumerable<CompletionResult> Matching(IEnumerable<string> choices, string typed) =>
        from choice in choices.Distinct()
        where choice.Length > 0 && !choice.Any(char.IsControl)
        where choice.StartsWith(typed.Trim('\'', '"'), StringComparison.OrdinalIgnoreCase)
        select new CompletionResult(AsArgument(choice), choice, CompletionResultType.ParameterValue, choice);

    public IEnumerable<CompletionResult> CompleteArgument(
        string commandName,
        string parameterName,
        string wordToComplete,
        CommandAst commandAst,
        IDictionary fakeBoundParameters
    ) => Matching(UsualValues(parameterName), wordToComplete);

    /// <summary>
    /// Whatever is not a plain word is quoted, so that a name from a file stays text on the command line.
    /// </summary>
    private static string AsArgument(string choice)
    {
        bool hasOnlyWordLetters = choice.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-');
        bool isPlainWord = char.IsLetter(choice[0]) && hasOnlyWordLetters;
        return isPlainWord ? choice : $"'{CodeGeneration.EscapeSingleQuotedStringContent(choice)}'";
    }

    private static IEnumerable<string> UsualValues(string parameterName) =>
        parameterName switch
        {
            "Delimiter" => ["Comma", "Semicolon", "Tab", "Space"],
            "Encoding" =>
            [
                "utf-8",
                "utf-16",
                "windows-1252",
                "windows-1250",
                "windows-1251",
                "macintosh",
                "shift_jis",
                "gb2312",
            ],
            "Prefix" => ["DKSQ"],
            _ => CultureInfo.GetCultures(CultureTypes.SpecificCultures).Select(culture => culture.Name),
        };
}
