using System.IO.Compression;
using System.Xml;

namespace RumTest.Reading;

/// <summary>
/// Copies an xlsx file into the one spelling that the library knows: the Transitional names in place of the Strict
/// ones, and 1 for the 1904 date system.
/// </summary>
internal static class XlsxSpelling
{
    private const string StrictMain = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string StrictLinks = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private const string UsualMain = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string UsualLinks = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static bool IsStrict(string xmlNamespace) => xmlNamespace == StrictMain;

    /// <summary>The XML parts, in a temporary file. The others, such as pictures, hold no cells.</summary>
    public static Stream Copy(
        ZipArchive source,
        Func<ZipArchiveEntry, bool> needsRespelling,
        CancellationToken cancellation
    )
    {
        Stream file = Unpacker.TemporaryFile();
        try
        {
            using var copy = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
            foreach (ZipArchiveEntry part in source.Entries.Where(IsXml))
            {
                cancellation.ThrowIfCancellationRequested();
                using Stream target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                if (needsRespelling(part))
                {
                    Respell(part, target, cancellation);
                    continue;
                }

                using Stream content = part.Open();
                content.CopyTo(target);
            }

            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    private static bool IsXml(ZipArchiveEntry part) =>
        Path.GetExtension(part.Name).ToUpperInvariant() is ".XML" or ".RELS";

    private static void Respell(ZipArchiveEntry part, Stream target, CancellationToken cancellation)
    {
        using XmlReader reader = XlsxPackage.OpenXml(part);
        using var writer = XmlWriter.Create(
            target,
            new XmlWriterSettings { NewLineHandling = NewLineHandling.Entitize }
        );
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            switch (reader.NodeType)
            {
                case XmlNodeType.Element:
                    CopyTag(reader, writer);
                    break;
                case XmlNodeType.EndElement:
                    writer.WriteFullEndElement();
                    break;
                case XmlNodeType.Text or XmlNodeType.CDATA:
                    writer.WriteString(reader.Value);
                    break;
                case XmlNodeType.Whitespace or XmlNodeType.SignificantWhitespace:
                    writer.WriteWhitespace(reader.Value);
                    break;
            }
        }
    }

    private static void CopyTag(XmlReader reader, XmlWriter writer)
    {
        bool isEmpty = reader.IsEmptyElement;
        writer.WriteStartElement(reader.Prefix, reader.LocalName, Usual(reader.NamespaceURI));
        while (reader.MoveToNextAttribute())
        {
            bool is1904 = reader.LocalName == "date1904" && XlsxPackage.IsTrue(reader.Value);
            string value = is1904 ? "1" : Usual(reader.Value);
            writer.WriteAttributeString(reader.Prefix, reader.LocalName, Usual(reader.NamespaceURI), value);
        }

        if (isEmpty)
        {
            writer.WriteEndElement();
        }
    }

    private static string Usual(string name)
    {
        if (name.StartsWith(StrictLinks, StringComparison.Ordinal))
        {
            return UsualLinks + name[StrictLinks.Length..];
        }

        return IsStrict(name) ? UsualMain : name;
    }
}
