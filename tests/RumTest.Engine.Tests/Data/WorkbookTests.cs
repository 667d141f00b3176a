using System.IO.Compression;
using System.Text;

namespace RumTest.Tests.Data;

public sealed class WorkbookTests : IDisposable
{
    private const string Header = "period|spending_a|spending_b";
    private const string Recalculate = "<calcPr fullCalcOnLoad='1'/>";

    private readonly Scratch _scratch = new();
    private readonly List<string> _warnings = [];

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("<c><f>B2</f></c>", "")]
    [InlineData("<c><f>B2</f><v/></c>", "")]
    [InlineData("<c t='str'><f>B2</f></c>", "")]
    [InlineData("<c r='C2'><f t='shared' si='0'/><v></v></c>", "")]
    [InlineData("<c><f>B2</f><v>0</v></c>", Recalculate)]
    [InlineData("<c><f>B2</f><v>0.0</v></c>", "<calcPr fullCalcOnLoad='true'/>")]
    public void A_formula_that_was_never_calculated_is_refused(string cell, string settings)
    {
        string book = Book([Header, $"1|2|{cell}"], settings);
        RumTestException error = Assert.Throws<RumTestException>(() => Read(book));
        Assert.Equal("UncalculatedFormula", error.ErrorId);
        Assert.Contains("row 2, column 'spending_b'", error.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("1|2|<c><f>B2-2</f><v>0</v></c>", "", "1|2|0")]
    [InlineData("1|<c><f>2</f><v>2</v></c>|<c><f>B2-2</f><v>0</v></c>", Recalculate, "1|2|0")]
    [InlineData("1|2|<c t='str'><f>T(1)</f><v></v></c>", "", "1|2|")]
    [InlineData("1|2|0|<c><f>B2</f><v>0</v></c>", Recalculate, "1|2|0")]
    public void Calculated_and_unused_formulas_pass_in_silence(string row, string settings, string expected)
    {
        Assert.Equal([Header, expected], Read(Book([Header + "|note", row], settings)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("<c><f>1</f></c>", "1|2|3", "never calculated, from row 2")]
    [InlineData("1|2|3", "<c><f>A2</f></c>|<c><f>B2</f></c>", "left out 1 row of formulas")]
    [InlineData("1|2|<c><f>B2</f><v>0</v></c>", "1|<c><f>2</f><v>2</v></c>|<c><f>B3</f><v>0</v></c>", "'spending_b'")]
    public void Doubtful_formulas_draw_a_warning(string first, string second, string words)
    {
        Read(Book([Header, first, second], Recalculate));
        AssertWarning(words);
    }

    [Theory]
    [InlineData("<row r='3'", "<row r='3' hidden='1'", "1 hidden row too, from row 3")]
    [InlineData("<row r='3'", "<row r='3' hidden='true'", "1 hidden row too, from row 3")]
    [InlineData("<row r='3'", "<row r='3' ht='0' customHeight='1'", "1 hidden row too, from row 3")]
    [InlineData(
        "<sheetData>",
        "<cols><col min='3' max='9' width='8' hidden='true'/></cols><sheetData>",
        "column: 'spending_b'"
    )]
    [InlineData("<sheetData>", "<cols><col min='2' max='2' width='0'/></cols><sheetData>", "column: 'spending_a'")]
    [InlineData("<sheet ", "<sheet state='veryHidden' ", "worksheet is hidden")]
    public void What_is_hidden_is_read_with_a_warning(string plain, string hidden, string words)
    {
        string[] rows = [Header, "1|2|3", "1|4|5"];
        Assert.Equal(rows, Read(Book(rows, edit: xml => xml.Replace(plain, hidden, StringComparison.Ordinal))));
        AssertWarning(words);
    }

    [Theory]
    [InlineData("<row r='2'", "<row r='2' hidden='false'")]
    [InlineData("<row r='3'", "<row r='3' hidden='1'")]
    [InlineData("<sheetData>", "<cols><col min='4' max='9' width='8' hidden='1'/></cols><sheetData>")]
    public void Hiding_what_is_not_used_draws_no_warning(string plain, string hidden)
    {
        string book = Book([Header, "1|2|3", ""], edit: xml => xml.Replace(plain, hidden, StringComparison.Ordinal));
        Assert.Equal([Header, "1|2|3"], Read(book));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData("1", "<c s='1'><v>35444</v></c>", "2001-01-15")]
    [InlineData("true", "<c s='1'><v>35444</v></c>", "2001-01-15")]
    [InlineData("false", "<c s='1'><v>35444</v></c>", "1997-01-14")]
    [InlineData("true", "<c s='1' t='d'><v>2001-01-15</v></c>", "2001-01-15")]
    [InlineData("0", "<c s='1' t='d'><v>2001-01-15T00:00:00</v></c>", "2001-01-15")]
    [InlineData("0", "<c s='1' t='d'><v>2001-01-15T00:00:00.000Z</v></c>", "2001-01-15")]
    public void Dates_are_those_that_Excel_shows_in_both_dialects(string date1904, string cell, string expected)
    {
        string[] rows = [Header, $"{cell}|2|3"];
        string settings = $"<workbookPr date1904='{date1904}'/>";
        Assert.Equal([Header, $"{expected}|2|3"], Read(Book(rows, settings)));
        Assert.Equal([Header, $"{expected}|2|3"], Read(Book(rows, settings, edit: Strict)));
    }

    [Theory]
    [InlineData($"{Header};1|2|3;|4|;2|5|6", "A2:A3 C2:C3", "1|2|3;1|4|3;2|5|6")]
    [InlineData($"{Header};1|2|3;;|4|5;", "A2:A5", "1|2|3;1|4|5")]
    [InlineData($"Survey of 2001;{Header};1|2|3", "A1:C1", "1|2|3")]
    [InlineData("period|Amounts;|spending_a|spending_b;1|2|3", "A1:A2 B1:C1", "1|2|3")]
    [InlineData($"{Header};;1|2|3", "A1:A2 B1:B2 C1:C2", "1|2|3")]
    [InlineData("period|spending||price;|a|b|a|b;1|2|3|4|5", "A1:A2 B1:C1 D1:E1", "1|2|3")]
    public void Merged_cells_read_as_they_look(string rows, string merges, string expected)
    {
        Assert.Equal([Header, .. expected.Split(';')], Read(Book(rows.Split(';'), merges: merges)));
        Assert.Empty(_warnings);
    }

    [Theory]
    [InlineData($"{Header};1|2|3;2|4|5", "A2:A3", "row 3, column 'period'")]
    [InlineData($"{Header}||note;1|2|3|4|x", "C1:D1", "'spending_b' is merged across")]
    public void Values_that_a_merged_cell_obscures_draw_a_warning(string rows, string merges, string words)
    {
        Read(Book(rows.Split(';'), merges: merges));
        AssertWarning(words);
    }

    [Fact]
    public void A_number_merged_across_columns_is_refused()
    {
        string book = Book([Header, "1|2|"], merges: "B2:C2");
        Assert.Equal("MergedAcross", Assert.Throws<RumTestException>(() => Read(book)).ErrorId);
    }

    [Fact]
    public void An_old_workbook_gets_the_same_care()
    {
        Assert.Equal(
            [Header, "2001-01-15|1|10", "2001-01-15|2|20", "2001-01-15|3|30"],
            Read(TestFiles.InRepository(Path.Combine("tests/fixtures/forms", "hidden.xls")))
        );
        Assert.Collection(
            _warnings,
            warning => Assert.Contains("worksheet is hidden", warning, StringComparison.Ordinal),
            warning => Assert.Contains("1 hidden row too, from row 3", warning, StringComparison.Ordinal),
            warning => Assert.Contains("1 hidden column: 'spending_b'", warning, StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData("xl/workbook.bin", ".xlsb")]
    [InlineData("mimetype content.xml", ".ods")]
    [InlineData("Index/Document.iwa", "Numbers")]
    [InlineData("word/document.xml", "Word")]
    [InlineData("workbook.csv", "It holds 'workbook.csv'")]
    public void Other_archives_are_refused_by_name(string parts, string words)
    {
        string archive = Zip(parts.Split(' ').ToDictionary(part => part, _ => ""));
        RumTestException error = Assert.Throws<RumTestException>(() => Read(archive));
        Assert.Equal("UnknownFormat", error.ErrorId);
        Assert.Contains(words, error.Message, StringComparison.Ordinal);
    }

    private static string Strict(string xml) =>
        xml.Replace(
                "schemas.openxmlformats.org/spreadsheetml/2006",
                "purl.oclc.org/ooxml/spreadsheetml",
                StringComparison.Ordinal
            )
            .Replace(
                "schemas.openxmlformats.org/officeDocument/2006",
                "purl.oclc.org/ooxml/officeDocument",
                StringComparison.Ordinal
            );

    private static string CellXml(string cell) =>
        cell switch
        {
            "" => "<c/>",
            ['<', ..] => cell,
            [>= '0' and <= '9', ..] => $"<c><v>{cell}</v></c>",
            _ => $"<c t='inlineStr'><is><t>{cell}</t></is></c>",
        };

    private string Book(string[] rows, string settings = "", string merges = "", Func<string, string>? edit = null)
    {
        const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
        const string Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string data = string.Concat(
            rows.Select((row, index) => $"<row r='{index + 1}'>{string.Concat(row.Split('|').Select(CellXml))}</row>")
        );
        string merged = string.Concat(
            merges.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(range => $"<mergeCell ref='{range}'/>")
        );
        Dictionary<string, string> parts = new()
        {
            ["xl/workbook.xml"] =
                $"<workbook {Main} xmlns:r='{Links}'>{settings}"
                + "<sheets><sheet name='data' sheetId='1' r:id='a'/></sheets></workbook>",
            ["xl/_rels/workbook.xml.rels"] =
                "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                + $"<Relationship Id='a' Type='{Links}/worksheet' Target='worksheets/one.xml'/></Relationships>",
            ["xl/styles.xml"] =
                $"<styleSheet {Main}><cellStyleXfs><xf numFmtId='0'/></cellStyleXfs><cellXfs><xf numFmtId='0' xfId='0'/>"
                + "<xf numFmtId='14' xfId='0' applyNumberFormat='1'/></cellXfs></styleSheet>",
            ["xl/worksheets/one.xml"] =
                $"<worksheet {Main}><sheetData>{data}</sheetData><mergeCells>{merged}</mergeCells></worksheet>",
        };
        return Zip(parts.ToDictionary(part => part.Key, part => edit?.Invoke(part.Value) ?? part.Value));
    }

    private string Zip(Dictionary<string, string> parts)
    {
        using var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach ((string name, string content) in parts)
            {
                using Stream part = archive.CreateEntry(name).Open();
                part.Write(Encoding.UTF8.GetBytes(content));
            }
        }

        return _scratch.Write("book.xlsx", bytes.ToArray());
    }

    /// <summary>The first three columns, header included.</summary>
    private List<string> Read(string path)
    {
        var shape = TableShape.Of(["spending_*"], ["period"]);
        using Table table = TableFile.Open(path, shape, new TableOptions(), new RunContext { Warn = _warnings.Add });
        List<string> rows = [string.Join('|', table.Header.Take(3))];
        while (table.Next())
        {
            rows.Add(string.Join('|', Enumerable.Range(0, 3).Select(table.Label)));
        }

        return rows;
    }

    private void AssertWarning(string words) =>
        Assert.Contains(words, Assert.Single(_warnings), StringComparison.Ordinal);
}
