using System.Globalization;

namespace RumTest.Reading;

/// <summary>The elements of a character vector. NA is read as null.</summary>
internal abstract class RTexts(RInput input)
{
    private string?[]? _all;

    protected RInput Input => input;

    public abstract void Read(long first, Span<string?> texts);

    /// <summary>For names, classes and levels, which are asked for often.</summary>
    public string?[] All(long length)
    {
        if (_all is not null)
        {
            return _all;
        }

        if (length > Limits.Rows)
        {
            throw input.TooComplex($"has a set of {length:N0} names or levels");
        }

        input.Hold(length);
        var all = new string?[length];
        Read(0, all);
        _all = all;
        return all;
    }

    /// <summary>Strings that the file holds one after another.</summary>
    public sealed class Stored : RTexts
    {
        private const int Stride = 256;

        /// <summary>Where some of them start, so that any is found quickly.</summary>
        private readonly long[] _starts;

        /// <summary>Moves the input past the strings.</summary>
        public Stored(RInput input, long length)
            : base(input)
        {
            _starts = new long[(length / Stride) + 1];
            for (long i = 0; i < length; i++)
            {
                if (i % Stride == 0)
                {
                    _starts[i / Stride] = input.Position;
                }

                input.SkipText();
            }
        }

        public override void Read(long first, Span<string?> texts)
        {
            Input.Position = _starts[first / Stride];
            for (int i = 0; i < first % Stride; i++)
            {
                Input.SkipText();
            }

            foreach (ref string? text in texts)
            {
                text = Input.Text();
            }
        }
    }

    /// <summary>Numbers that as.character has yet to spell.</summary>
    /// <param name="penalty">R's option scipen: how much longer than 1e+05 it lets 100000 be.</param>
    public sealed class Deferred(RInput input, RNumbers numbers, bool areIntegers, double penalty) : RTexts(input)
    {
        private static readonly string FixedFormat = "0." + new string('#', 340);

        public override void Read(long first, Span<string?> texts)
        {
            var values = new double[texts.Length];
            numbers.Read(first, values);
            for (int i = 0; i < values.Length; i++)
            {
                texts[i] = double.IsNaN(values[i]) ? null : Spell(values[i]);
            }
        }

        private string Spell(double number)
        {
            if (double.IsInfinity(number))
            {
                return number > 0 ? "Inf" : "-Inf";
            }

            string plain = number.ToString(double.IsInteger(number) ? "F0" : FixedFormat, CultureInfo.InvariantCulture);
            if (areIntegers)
            {
                return plain;
            }

            string scientific = number.ToString("0.##############e+00", CultureInfo.InvariantCulture);
            return plain.Length > scientific.Length + penalty ? scientific : plain;
        }
    }
}
