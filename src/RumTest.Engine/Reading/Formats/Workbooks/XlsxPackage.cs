using System.IO.Compression;
using System.Xml;

namespace RumTest.Reading;

/// <summary>The parts and settings of an xlsx file, for what the library does not tell or reads wrongly.</summary>
internal sealed class XlsxPackage : IDisposable
{
    private readonly ZipArchive _archive;
    private readonly ZipArchiveEntry _workbook;
    private readonly List<string?> _sheetIds = [];
    private bool _isStrict;
    private bool _is1904;
    private bool _misspells1904;
    private bool _asksForCalculation;

    /// <summary>Leaves the stream open.</summary>
    public XlsxPackage(string path, Stream stream)
    {
        _archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        _workbook = WorkbookArchive.RequireWorkbook(path, _archive, stream.Length);
        ReadSettings();
    }

    public static XmlReader OpenXml(ZipArchiveEntry part) =>
        XmlReader.Create(part.Open(), new XmlReaderSettings { CloseInput = true });

    /// <summary>XML has two spellings of true.</summary>
    public static bool IsTrue(string? flag) => flag?.Trim().ToUpperInvariant() is "1" or "TRUE" or "ON";

    /// <summary>A copy that the library reads rightly. Null when it does so with the file itself.</summary>
    public Stream? Respell(CancellationToken cancellation)
    {
        if (!_isStrict && !_misspells1904)
        {
            return null;
        }

        return XlsxSpelling.Copy(_archive, part => _isStrict || part == _workbook, cancellation);
    }

    /// <param name="sheet">The number of the worksheet, from 0.</param>
    public SheetMarks? Marks(int sheet, CancellationToken cancellation)
    {
        if (FindPart(_sheetIds[sheet]) is not { } part)
        {
            return null;
        }

        using XmlReader xml = OpenXml(part);
        return new SheetMarks(xml, _asksForCalculation, cancellation) { Missed = { Is1904 = _is1904 } };
    }

    public void Dispose() => _archive.Dispose();

    private static string? RelationshipId(XmlReader xml)
    {
        while (xml.MoveToNextAttribute())
        {
            if (xml.LocalName == "id")
            {
                return xml.Value;
            }
        }

        return null;
    }

    private void ReadSettings()
    {
        using XmlReader xml = OpenXml(_workbook);
        xml.MoveToContent();
        string main = xml.NamespaceURI;
        _isStrict = XlsxSpelling.IsStrict(main);
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.NamespaceURI != main)
            {
                continue;
            }

            switch (xml.LocalName)
            {
                case "workbookPr":
                    string? date1904 = xml.GetAttribute("date1904");
                    _is1904 = IsTrue(date1904);
                    _misspells1904 = _is1904 && date1904 != "1";
                    break;
                case "calcPr":
                    _asksForCalculation = IsTrue(xml.GetAttribute("fullCalcOnLoad"));
                    break;
                case "sheet":
                    _sheetIds.Add(RelationshipId(xml));
                    break;
            }
        }
    }

    private ZipArchiveEntry? FindPart(string? id)
    {
        if (WorkbookArchive.Find(_archive, "xl/_rels/workbook.xml.rels") is not { } relationships)
        {
            return null;
        }

        using XmlReader xml = OpenXml(relationships);
        while (xml.Read())
        {
            if (xml.GetAttribute("Id") == id && xml.GetAttribute("Target") is { } target)
            {
                return WorkbookArchive.Find(_archive, target.StartsWith('/') ? target[1..] : $"xl/{target}");
            }
        }

        return null;
    }
}
