using System.Text;

namespace RumTest.Presentation;

/// <summary>Writes pictures on one sheet, in the format that the file's extension names.</summary>
internal static class PlotFile
{
    private const int MostNamed = 8;

    public static void RequireFormat(string path)
    {
        if (!Has(path, ".svg") && !Has(path, ".pdf"))
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "UnknownPlotFormat",
                $"-Path '{path}' names no format of picture. End it in .svg or .pdf.",
                path
            );
        }
    }

    public static void Write(IReadOnlyList<Picture> pictures, string path, bool overwrite, RunContext context)
    {
        RequireFormat(path);
        Drawing sheet = Picture.Sheet(pictures);
        context.ThrowIfCancelled();
        if (Has(path, ".svg"))
        {
            string description = string.Join(". ", pictures.Select(picture => picture.Title));
            AtomicFile.WriteText(path, overwrite, text => text.WriteLine(SvgFormat.Of(sheet, description)));
            return;
        }

        (byte[] bytes, Rune[] missing) = PdfFormat.Of(sheet);
        AtomicFile.Write(path, overwrite, stream => stream.Write(bytes));
        if (missing.Length > 0)
        {
            string named = Wording.List(missing.Select(letter => $"{letter} U+{letter.Value:X4}"), MostNamed);
            context.Warn($"The font of a PDF lacks {named}, so '{path}' has ? for each. An .svg file keeps them.");
        }
    }

    private static bool Has(string path, string extension) =>
        Path.GetExtension(path).Equals(extension, StringComparison.OrdinalIgnoreCase);
}
