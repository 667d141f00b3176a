namespace RumTest.Reading;

/// <summary>The elements of a logical, integer or real vector. NA is read as NaN.</summary>
internal abstract class RNumbers
{
    public abstract void Read(long first, Span<double> numbers);

    /// <summary>Numbers that the file holds one after another.</summary>
    public sealed class Stored(RInput input, long start, int size) : RNumbers
    {
        private const int MissingInteger = int.MinValue;

        public override void Read(long first, Span<double> numbers)
        {
            input.Position = start + (first * size);
            foreach (ref double number in numbers)
            {
                number = size == sizeof(double) ? input.Real() : Widen(input.Integer());
            }
        }

        private static double Widen(int integer) => integer == MissingInteger ? double.NaN : integer;
    }

    /// <summary>A compact sequence, such as 1:n.</summary>
    public sealed class Sequence(double start, double step) : RNumbers
    {
        public override void Read(long first, Span<double> numbers)
        {
            for (int i = 0; i < numbers.Length; i++)
            {
                numbers[i] = start + ((first + i) * step);
            }
        }
    }
}
