using System.Text;

namespace RumTest.Commands;

/// <summary>Turns the parameters that describe a file's form into the engine's options.</summary>
internal static class FileForm
{
    public static TableOptions Of(
        TableOptions form,
        string? delimiter,
        object? encoding,
        string? worksheet,
        string[]? header
    ) =>
        form with
        {
            Delimiter = DelimiterOf(delimiter),
            Encoding = EncodingOf((encoding as PSObject)?.BaseObject ?? encoding),
            Header = header is null ? null : GivenHeader.Expand(header),
            Worksheet = worksheet,
        };

    private static char? DelimiterOf(string? text) =>
        text?.ToUpperInvariant() switch
        {
            null => null,
            "TAB" or @"\T" or "`T" => '\t',
            "SPACE" => ' ',
            "COMMA" => ',',
            "SEMICOLON" => ';',
            [not ('"' or '\r' or '\n')] => text[0],
            _ => throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidDelimiter",
                $"-Delimiter {Wording.Quote(text)} cannot part cells. "
                    + "Give one character other than a quote, or Tab or Space.",
                text
            ),
        };

    private static Encoding? EncodingOf(object? value)
    {
        if (value is null or Encoding)
        {
            return (Encoding?)value;
        }

        string name = $"{value}";
        return TextEncodings.Named(name)
            ?? throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidEncoding",
                $"-Encoding {Wording.Quote(name)} is unknown. "
                    + "Give a name such as utf-8, utf-16 or windows-1250, or the number of a code page.",
                value
            );
    }
}
