using System.Text;
using UglyToad.PdfPig.Fonts.TrueType;
using UglyToad.PdfPig.Fonts.TrueType.Parser;
using UglyToad.PdfPig.Fonts.TrueType.Subsetting;

namespace RumTest.Presentation;

/// <summary>
/// A font that goes into a PDF with just the letters that were used. A letter's code is its place among those, from 1.
/// </summary>
internal sealed class PdfFont
{
    /// <summary>The subsetter numbers its letters with a byte.</summary>
    private const int MostLetters = 255;

    private readonly string _name;
    private readonly byte[] _file;
    private readonly TrueTypeFont _font;
    private readonly List<char> _letters = ['?'];

    public PdfFont(string name)
    {
        using Stream resource = typeof(PdfFont).Assembly.GetManifestResourceStream(name)!;
        (_name, _file) = (name, new byte[resource.Length]);
        resource.ReadExactly(_file);
        _font = TrueTypeFontParser.Parse(new TrueTypeDataBytes(_file));
    }

    /// <summary>The letters that it had to show as question marks.</summary>
    public SortedSet<Rune> Missing { get; } = [];

    /// <summary>The codes of a text in hexadecimal, and its width at size 1.</summary>
    public (string Codes, double Width) Set(string text)
    {
        char[] letters = [.. text.EnumerateRunes().Select(Use)];
        return (string.Concat(letters.Select(CodeOf)), letters.Sum(WidthOf) / 1000.0);
    }

    /// <summary>The objects of the font, its own first. Each byte of a stream is one character.</summary>
    /// <param name="number">That of the first object.</param>
    public string[] Objects(int number)
    {
        // The name of a subset starts with six capitals, which tell it from other subsets of the font.
        string tag = string.Concat(
            Fingerprint
                .Of(_name, string.Concat(_letters))[..6]
                .Select(digit => (char)('A' + Convert.ToInt32($"{digit}", 16)))
        );
        string name = $"/{tag}+{_name}";
        byte[] subset = TrueTypeSubsetter.Subset(_file, new TrueTypeSubsetEncoding(_letters));
        string meanings = string.Concat(
            _letters.Select(letter => $"1 beginbfchar <{CodeOf(letter)}> <{(int)letter:X4}> endbfchar\n")
        );
        return
        [
            $"<< /Type /Font /Subtype /Type0 /BaseFont {name} /Encoding /Identity-H /DescendantFonts [{number + 1} 0 R] "
                + $"/ToUnicode {number + 4} 0 R >>",
            $"<< /Type /Font /Subtype /CIDFontType2 /BaseFont {name} /CIDSystemInfo << /Registry (Adobe) /Ordering "
                + "(Identity) /Supplement 0 >> "
                + $"/FontDescriptor {number + 2} 0 R /CIDToGIDMap /Identity /W [1 "
                + $"[{string.Join(' ', _letters.Select(WidthOf))}]] >>",
            $"<< /Type /FontDescriptor /FontName {name} /Flags 4 /FontBBox [-737 -271 1200 1056] /ItalicAngle 0 /Ascent "
                + "928 /Descent -244 "
                + $"/CapHeight 711 /StemV 80 /FontFile2 {number + 3} 0 R >>",
            StreamOf(Encoding.Latin1.GetString(subset), $"/Length1 {subset.Length} "),
            StreamOf(
                "/CIDInit /ProcSet findresource begin 12 dict begin begincmap /CMapName /Letters def /CMapType 2 def\n"
                    + $"1 begincodespacerange <0000> <FFFF> endcodespacerange\n{meanings}endcmap CMapName currentdict "
                    + "/CMap defineresource pop end end"
            ),
        ];
    }

    public static string StreamOf(string content, string entries = "") =>
        $"<< {entries}/Length {content.Length} >>\nstream\n{content}\nendstream";

    private string CodeOf(char letter) => $"{_letters.IndexOf(letter) + 1:X4}";

    private int GlyphOf(int letter) => _font.WindowsUnicodeCMap.CharacterCodeToGlyphIndex(letter);

    /// <summary>In thousandths of the size.</summary>
    private int WidthOf(char letter) =>
        1000 * _font.TableRegister.HorizontalMetricsTable.GetAdvanceWidth(GlyphOf(letter)) / _font.GetUnitsPerEm();

    private char Use(Rune letter)
    {
        bool isUsed = letter.IsBmp && _letters.Contains((char)letter.Value);
        if (!isUsed && (!letter.IsBmp || GlyphOf(letter.Value) == 0 || _letters.Count == MostLetters))
        {
            Missing.Add(letter);
            return '?';
        }

        _letters.AddRange(isUsed ? [] : [(char)letter.Value]);
        return (char)letter.Value;
    }
}
