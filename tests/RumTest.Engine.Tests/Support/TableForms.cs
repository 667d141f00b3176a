using System.Globalization;
using System.IO.Compression;
using System.Security;
using System.Text;

namespace RumTest.Tests.Support;

/// <summary>Writes a table, of text and doubles with a header first, as people and programs do.</summary>
internal static class TableForms
{
    public static readonly Dictionary<string, Func<object[][], byte[]>> All = new()
    {
        ["mark"] = rows => [.. Encoding.UTF8.Preamble, .. Utf8(Text(rows))],
        ["utf-16"] = rows => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Text(rows, "\t", "\r\n"))],
        ["utf-16 without a mark"] = rows => Encoding.BigEndianUnicode.GetBytes(Text(rows)),
        ["windows-1252"] = rows => Encoding.Latin1.GetBytes(Text(rows, ";", "\r\n")),
        ["old mac"] = rows => Utf8(Text(rows, end: "\r").TrimEnd()),
        ["gzip"] = rows => Gzip(Utf8(Text(rows))),
        ["gzip in two parts"] = rows => [.. Gzip(Utf8(Text(rows[..2]))), .. Gzip(Utf8(Text(rows[2..])))],
        ["spaces"] = rows => Utf8(Text(rows, "  \t ", " \n  ")),
        ["bars"] = rows => Utf8(Text(rows, " | ")),
        ["sep line"] = rows => Utf8("sep=!\n" + Text(rows, "!")),
        ["decimal commas"] = rows => Utf8(Text(rows, ";", number: value => Plain(value).Replace('.', ','))),
        ["quoted decimal commas"] = rows =>
            Utf8(Text(rows, ", ", number: value => $"\"{Plain(value).Replace('.', ',')}\"")),
        ["english thousands"] = rows => Utf8(Text(rows, number: value => $"\"{Grouped(value, ",", ".")}\"")),
        ["german thousands"] = rows => Utf8(Text(rows, ";", number: value => Grouped(value, ".", ","))),
        ["french thousands"] = rows => Utf8(Text(rows, "\t", number: value => Grouped(value, "\u202F", ","))),
        ["swiss thousands"] = rows => Utf8(Text(rows, ";", number: value => Grouped(value, "'", "."))),
        ["exponents"] = rows => Utf8(Text(rows, number: value => value.ToString("E16", CultureInfo.InvariantCulture))),
        ["per cent"] = rows => Utf8(Text(Change(rows, "share", share => Math.Round(100 * share, 10)))),
        ["per cent signs"] = rows =>
            Utf8(Text(Change(rows, "share", share => $"{Plain(Math.Round(100 * share, 10))} %"))),
        ["currency"] = rows => Utf8(Text(Change(rows, "expenditure", spent => $"£{Plain(spent)}"))),
        ["title"] = rows => Utf8("Survey of 1998, 1999; draft\nYear,2026\n\n" + Text(rows)),
        ["type line"] = rows =>
            Utf8(
                "#TYPE System.Management.Automation.PSCustomObject\n"
                    + Text(rows, "\",\"", "\"\n\"").Insert(0, "\"")[..^1]
            ),
        ["empty rows and columns"] = rows =>
            Utf8(
                ",,,\n" + Text([.. rows.Select(row => (object[])["", row[0], "", .. row[1..], ""])], end: "\n \n,,\n")
            ),
        ["row names of write.csv"] = rows =>
            Utf8(Text([.. rows.Select((row, i) => (object[])[i == 0 ? "\"\"" : $"\"{i}\"", .. row])])),
        ["row names of write.table"] = rows =>
            Utf8(Text([rows[0], .. rows[1..].Select((row, i) => (object[])[$"\"{i}\"", .. row])], " ")),
        ["header of numpy"] = rows => Utf8("# " + Text(rows, " ")),
        ["header in words"] = rows =>
            Utf8(
                Text([
                    [.. rows[0].Select(name => $" {name} ".ToUpperInvariant().Replace('_', ' '))],
                    .. rows[1..],
                ])
            ),
        ["rows reversed"] = rows => Utf8(Text([rows[0], .. rows[1..].Reverse()])),
        ["notes over two lines"] = rows =>
            Utf8(Text([.. rows.Select(row => (object[])[.. row, "\"a note,\nand more\""])])),
        ["workbook"] = rows => Workbook(rows),
        ["stata"] = Stata,
        ["stata in gzip"] = rows => Gzip(Stata(rows)),
    };

    public static string Text(
        object[][] rows,
        string delimiter = ",",
        string end = "\n",
        Func<double, string>? number = null
    ) =>
        string.Concat(
            rows.Select(row =>
                string.Join(delimiter, row.Select(cell => cell is double value ? (number ?? Plain)(value) : cell)) + end
            )
        );

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Workbook(object[][] rows, string moreRows = "")
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string cells = string.Concat(
            rows.Select(
                (row, r) =>
                    $"<row r='{r + 1}'>"
                    + string.Concat(
                        row.Select(
                            (cell, c) =>
                                $"<c r='{(char)('A' + c)}{r + 1}'"
                                + (
                                    cell is double value
                                        ? $"><v>{Plain(value)}</v></c>"
                                        : $" t='inlineStr'><is><t>{SecurityElement.Escape($"{cell}")}</t></is></c>"
                                )
                        )
                    )
                    + "</row>"
            )
        );
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            Add(
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets><sheet name='Data' sheetId='1' r:id='r1'/></sheets></workbook>"
            );
            Add(
                "xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='r1' Type='{Relations}/worksheet' Target='worksheets/sheet1.xml'/></Relationships>"
            );
            Add(
                "xl/worksheets/sheet1.xml",
                $"<worksheet xmlns='{Main}'><sheetData>{cells}{moreRows}</sheetData></worksheet>"
            );

            void Add(string name, string xml)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Utf8(xml));
            }
        }

        return packed.ToArray();
    }

    /// <summary>Format 115, with doubles and 20-byte strings.</summary>
    public static byte[] Stata(object[][] rows)
    {
        int count = rows[0].Length;
        return
        [
            115,
            2,
            1,
            0,
            .. BitConverter.GetBytes((short)count),
            .. BitConverter.GetBytes(rows.Length - 1),
            .. new byte[99],
            .. rows[1].Select(cell => (byte)(cell is double ? 255 : 20)),
            .. rows[0].SelectMany(name => Padded(name, 33)),
            .. new byte[(2 * (count + 1)) + ((49 + 33 + 81) * count) + 5],
            .. rows[1..]
                .SelectMany(row => row)
                .SelectMany(cell => cell is double value ? BitConverter.GetBytes(value) : Padded(cell, 20)),
        ];

        static byte[] Padded(object text, int size) => Encoding.Latin1.GetBytes($"{text}".PadRight(size, '\0'));
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static string Plain(double value) => value.ToString(CultureInfo.InvariantCulture);

    private static string Grouped(double value, string thousands, string mark) =>
        value.ToString(
            "#,0.###########",
            new NumberFormatInfo { NumberGroupSeparator = thousands, NumberDecimalSeparator = mark }
        );

    private static object[][] Change(object[][] rows, string start, Func<double, object> change) =>
        [
            rows[0],
            .. rows[1..]
                .Select(row =>
                    row.Select(
                            (cell, c) =>
                                $"{rows[0][c]}".StartsWith(start, StringComparison.Ordinal)
                                    ? change((double)cell)
                                    : cell
                        )
                        .ToArray()
                ),
        ];
}
