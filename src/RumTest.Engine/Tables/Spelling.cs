using System.Text;

namespace RumTest.Tables;

/// <summary>Labels that a reader would take for the same.</summary>
internal static class Spelling
{
    /// <summary>An accent may be part of its letter or follow it, as on macOS. Both are the same text.</summary>
    public static string Composed(string text) => Normalised(text, NormalizationForm.FormC);

    /// <summary>
    /// Labels that differ only in case, width, spacing or a final stop may be meant as two, so they are only pointed
    /// out.
    /// </summary>
    public static void WarnOfLookAlikes(IEnumerable<string> labels, string source, string noun, RunContext context)
    {
        IGrouping<string, string>? alike = labels
            .GroupBy(Essentials, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(same => same.Skip(1).Any());
        if (alike is not null)
        {
            context.Warn(
                $"In '{source}', {Wording.List(alike)} look alike, but are taken as different {noun}. "
                    + "If they are one, spell them the same."
            );
        }
    }

    /// <summary>The label in letters of ordinary width, without spaces or a final stop.</summary>
    private static string Essentials(string label)
    {
        string plain = Normalised(label, NormalizationForm.FormKC).TrimEnd('.');
        return string.Concat(plain.Where(letter => !char.IsWhiteSpace(letter)));
    }

    private static string Normalised(string text, NormalizationForm form)
    {
        try
        {
            return Ascii.IsValid(text) ? text : text.Normalize(form);
        }
        catch (ArgumentException)
        {
            // It is not valid Unicode, and so has no other spelling.
            return text;
        }
    }
}
