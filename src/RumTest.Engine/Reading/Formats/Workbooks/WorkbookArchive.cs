using System.IO.Compression;

namespace RumTest.Reading;

/// <summary>Refuses a zip archive that is not an xlsx workbook, or that is too large to read.</summary>
internal static class WorkbookArchive
{
    private const long MostBytesOfText = 200 << 20;
    private const int MostNamesShown = 5;

    /// <summary>The part that lists the worksheets.</summary>
    /// <remarks>
    /// The library keeps all but the worksheets in memory. .NET never unpacks an entry past its declared length.
    /// </remarks>
    public static ZipArchiveEntry RequireWorkbook(string path, ZipArchive archive, long packed)
    {
        ZipArchiveEntry workbook = Find(archive, "xl/workbook.xml")
            ?? throw new RumTestException(Fault.InvalidData, "UnknownFormat", $"'{path}' {WhatElse(archive)}", path);
        Unpacker.RequireSaneSize(path, packed, archive.Entries.Sum(entry => entry.Length));
        if (archive.Entries.Any(IsTooLargeForMemory))
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "UnpacksTooLarge",
                $"'{path}' holds more than {MostBytesOfText >> 20} MB of text or styles, the limit. "
                    + "Save the data as CSV.",
                path
            );
        }

        return workbook;
    }

    /// <summary>Writers differ in the case of names and the direction of slashes.</summary>
    public static ZipArchiveEntry? Find(ZipArchive archive, string name) =>
        archive.Entries.FirstOrDefault(entry =>
            entry.FullName.Replace('\\', '/').Equals(name, StringComparison.OrdinalIgnoreCase)
        );

    private static string WhatElse(ZipArchive archive)
    {
        if (Has("xl/workbook.bin"))
        {
            return "is an Excel binary workbook (.xlsb), which cannot be read. Save it as .xlsx or CSV.";
        }

        if (Has("content.xml") && Has("mimetype"))
        {
            return "is an OpenDocument file (such as .ods), which cannot be read. Save it as .xlsx or CSV.";
        }

        if (Has("Index/Document.iwa"))
        {
            return "is an Apple Numbers file, which cannot be read. Export it as .xlsx or CSV.";
        }

        if (Has("word/document.xml") || Has("ppt/presentation.xml"))
        {
            return "is a Word or PowerPoint document. Copy its table to a workbook, and save that as .xlsx or CSV.";
        }

        string names = Wording.List(archive.Entries.Select(entry => entry.FullName), MostNamesShown);
        return $"is a zip archive, but not an Excel workbook. It holds {names}. Unpack it, or save it as xlsx or CSV.";

        bool Has(string name) => Find(archive, name) is not null;
    }

    private static bool IsTooLargeForMemory(ZipArchiveEntry entry) =>
        entry.Length > MostBytesOfText && !entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase);
}
