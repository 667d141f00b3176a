using System.Text;
using System.Text.RegularExpressions;

namespace RumTest.Reading;

/// <summary>Finds the tables in a file that R's save or saveRDS wrote, and opens one.</summary>
internal static partial class RFile
{
    private const int SignatureSize = 32;
    private const int LongestEncodingName = 63;

    public static bool Recognises(ReadOnlySpan<byte> start) => SignatureOf(start).Success;

    public static RowSource Open(
        string path,
        Stream stream,
        byte[] start,
        TableShape shape,
        TableOptions options,
        RunContext context
    )
    {
        Match signature = SignatureOf(start);
        var input = new RInput(path, stream, context.Cancellation);
        ReadHeader(input, signature, options);
        RObject root = new RParser(input).Read();
        List<(string Name, RObject Value)> tables = [];
        if (signature.Groups["workspace"].Success)
        {
            tables.AddRange(root.Items.SelectMany(item => TablesIn(item.Tag ?? "", item.Value)));
        }
        else
        {
            tables.AddRange(TablesIn(IsTable(root) ? Path.GetFileNameWithoutExtension(path) : "", root));
        }

        if (tables.Count == 0)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "NoTableInFile",
                $"'{path}' is an R file with no data frame or matrix in it. "
                    + "In R, make one with as.data.frame, and save that with saveRDS.",
                path
            );
        }

        var chooser = new TableChooser(path, "table", [.. tables.Select(table => table.Name)], options);
        (string name, RObject chosen) = tables[chooser.Choose(Fit)];
        return new RRows(path, stream, name, new RTable(input, chosen), context.Warn);

        TableFit Fit(int index)
        {
            context.ThrowIfCancelled();
            return FitOf(new RTable(input, tables[index].Value), shape.Under(options));
        }
    }

    private static TableFit FitOf(RTable table, TableShape shape)
    {
        if (table.Rows == 0)
        {
            return TableFit.Empty;
        }

        string[] names = table.Names;
        if (shape.Header is { } given)
        {
            return given.Length == names.Length ? TableFit.Fitting : TableFit.OtherColumns;
        }

        return TableChooser.FitOf(names, names.Count(shape.Knows), shape);
    }

    private static Match SignatureOf(ReadOnlySpan<byte> start) =>
        Signature().Match(Encoding.Latin1.GetString(start[..Math.Min(start.Length, SignatureSize)]));

    private static void ReadHeader(RInput input, Match signature, TableOptions options)
    {
        Group form = signature.Groups["binary"];
        if (!form.Success)
        {
            string how = signature.Groups["first"].Success ? "in its format version 1" : "with ascii = TRUE";
            throw new RumTestException(
                Fault.InvalidData,
                "UnknownFormat",
                $"'{input.Path}' was saved by R {how}, which cannot be read. In R, save it again without that option.",
                input.Path
            );
        }

        input.BigEndian = form.Value == "X";
        input.Position = form.Index + "X\n".Length;
        int version = input.Integer();
        if (version is not (2 or 3))
        {
            throw new RumTestException(
                Fault.InvalidData,
                "UnknownFormat",
                $"'{input.Path}' is in R's format version {version}. In R, save it again with version = 3.",
                input.Path
            );
        }

        // The release of R that wrote it, and the oldest that can read it.
        input.Skip(2, sizeof(int));
        Encoding? native = version == 3 ? ReadEncoding(input) : null;
        input.Encoding = options.Encoding ?? native ?? TextEncodings.Utf8OrWindows;
    }

    /// <summary>Null when the writer's locale says nothing sure of the strings, as with ASCII.</summary>
    private static Encoding? ReadEncoding(RInput input)
    {
        int length = input.Integer();
        if (length > LongestEncodingName)
        {
            throw input.Damaged("the name of its encoding is too long");
        }

        string name = Encoding.ASCII.GetString(input.Bytes(length));
        Encoding? named = TextEncodings.Named(name.StartsWith("CP", StringComparison.Ordinal) ? name[2..] : name);
        return named is UTF8Encoding or ASCIIEncoding ? null : named;
    }

    private static bool IsTable(RObject value) => value.IsDataFrame || value.IsMatrix;

    /// <summary>
    /// Named as in R, such as survey$prices. A list with a class is a model or the like, and is passed over.
    /// </summary>
    private static List<(string Name, RObject Value)> TablesIn(string name, RObject value)
    {
        if (IsTable(value))
        {
            return [(name, value)];
        }

        bool isPlain = value.Attribute("class").Length == 0 || value.Inherits("list") || value.Inherits("by");
        if (value.Type != RType.List || !isPlain)
        {
            return [];
        }

        string?[] names = value.Attribute("names").AllTexts();
        List<(string, RObject)> tables = [];
        for (int i = 0; i < value.Items.Count; i++)
        {
            string? own = names.ElementAtOrDefault(i);
            string inner = string.IsNullOrEmpty(own) ? $"{name}[[{i + 1}]]" : RTable.Join(name, '$', own);
            tables.AddRange(TablesIn(inner, value.Item(i)));
        }

        return tables;
    }

    /// <summary>An .rds file has no mark of its own, so its version is needed to tell it from text.</summary>
    [GeneratedRegex(
        @"\A(?:(?<first>RD[ABX]1\n)|(?<workspace>RD[BX][2-9]\n)(?<binary>[BX])\n|RDA[23]\r?\nA\r?\n"
            + @"|(?<binary>X)\n\0\0\0[\x02-\x09]|(?<binary>B)\n[\x02-\x09]\0\0\0|A\r?\n[23](?:\r?\n[0-9]{6}){2}\r?\n)"
    )]
    private static partial Regex Signature();
}
