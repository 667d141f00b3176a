using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text;

namespace RumTest.Reading;

/// <summary>The encodings of files that do not name theirs.</summary>
internal static class TextEncodings
{
    private const int SampleSize = 4096;

    /// <summary>
    /// UTF-8 wherever the bytes are valid as such, and else Windows-1252. The first accent may come on any line.
    /// </summary>
    public static Encoding Utf8OrWindows { get; } =
        Encoding.GetEncoding("utf-8", EncoderFallback.ReplacementFallback, new WindowsFallback());

    public static Encoding Windows => Encoding.GetEncoding(1252);

    /// <summary>Runs before any other code of the engine, as its libraries ask for code pages too.</summary>
    [ModuleInitializer]
    [SuppressMessage("Usage", "CA2255", Justification = "The engine has no entry point of its own.")]
    public static void RegisterCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Without a mark, UTF-16 shows by a zero in every other byte. The reader itself follows a mark.</summary>
    public static Encoding Detect(byte[] start)
    {
        if (MostlyZero(start, parity: 1))
        {
            return Encoding.Unicode;
        }

        return MostlyZero(start, parity: 0) ? Encoding.BigEndianUnicode : Utf8OrWindows;
    }

    /// <summary>
    /// By the name that PowerShell or the web gives it, or by its code page. Null when there is none such.
    /// </summary>
    public static Encoding? Named(string name)
    {
        try
        {
            return name.ToUpperInvariant() switch
            {
                "UTF8" or "UTF8BOM" or "UTF8NOBOM" => Encoding.UTF8,
                "UTF16" => Encoding.Unicode,
                "BIGENDIANUNICODE" => Encoding.BigEndianUnicode,
                "UTF32" => Encoding.UTF32,
                "ANSI" or "CP1252" or "WINDOWS1252" => Windows,
                _ => int.TryParse(name, out int page) ? Encoding.GetEncoding(page) : Encoding.GetEncoding(name),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static bool MostlyZero(byte[] bytes, int parity)
    {
        int sampled = Math.Min(bytes.Length, SampleSize);
        int zeros = 0;
        for (int i = parity; i < sampled; i += 2)
        {
            if (bytes[i] == 0)
            {
                zeros++;
            }
        }

        return zeros > sampled / 4;
    }

    /// <summary>Reads the bytes that are not UTF-8 as Windows-1252.</summary>
    private sealed class WindowsFallback : DecoderFallback
    {
        public override int MaxCharCount => 4;

        public override DecoderFallbackBuffer CreateFallbackBuffer() => new Letters();

        private sealed class Letters : DecoderFallbackBuffer
        {
            private string _letters = "";
            private int _next;

            public override int Remaining => _letters.Length - _next;

            public override bool Fallback(byte[] bytesUnknown, int index)
            {
                _letters = Windows.GetString(bytesUnknown);
                _next = 0;
                return true;
            }

            public override char GetNextChar()
            {
                if (Remaining <= 0)
                {
                    return '\0';
                }

                char letter = _letters[_next];
                _next++;
                return letter;
            }

            public override bool MovePrevious()
            {
                if (_next == 0)
                {
                    return false;
                }

                _next--;
                return true;
            }
        }
    }
}
