using System.Buffers.Binary;

namespace RumTest.Reading;

/// <summary>Finds the errors and the date system of an xls worksheet in its records, after [MS-XLS].</summary>
internal static class XlsRecords
{
    private const int Formula = 0x06;
    private const int End = 0x0A;
    private const int Date1904 = 0x22;
    private const int Encryption = 0x2F;
    private const int Sheet = 0x85;
    private const int TruthOrError = 0x205;
    private const int Begin = 0x809;

    /// <param name="sheet">The number of the worksheet, from 0.</param>
    public static MissedValues Read(Stream stream, int sheet)
    {
        var file = new byte[stream.Length];
        stream.Position = 0;
        stream.ReadExactly(file);
        byte[] book = CompoundFile.Workbook(file);
        var missed = new MissedValues();
        List<int> starts = [];
        foreach ((int kind, byte[] data) in Records(book, 0).TakeWhile(record => record.Kind != Encryption))
        {
            missed.Is1904 |= kind == Date1904 && data is [1, ..];
            if (kind == Sheet && data is [_, _, _, _, _, 0, ..])
            {
                starts.Add(BinaryPrimitives.ReadInt32LittleEndian(data));
            }
        }

        foreach ((int kind, byte[] data) in Records(book, sheet < starts.Count ? starts[sheet] : book.Length))
        {
            // A cell starts with its row, column and format, of two bytes each.
            byte? code = (kind, data) switch
            {
                (TruthOrError, [_, _, _, _, _, _, byte error, 1, ..]) => error,
                (Formula, [_, _, _, _, _, _, 2, _, byte error, _, _, _, 0xFF, 0xFF, ..]) => error,
                _ => null,
            };
            if (code is not null)
            {
                missed.Errors[(ShortAt(data, 0) + 1, ShortAt(data, 2))] = TextOf(code.Value);
            }
        }

        return missed;
    }

    /// <summary>Those of the part that starts here, without the charts inside it.</summary>
    private static IEnumerable<(int Kind, byte[] Data)> Records(byte[] book, int place)
    {
        int depth = 0;
        while (place >= 0 && place + 4 <= book.Length)
        {
            int kind = ShortAt(book, place);
            int next = Math.Min(place + 4 + ShortAt(book, place + 2), book.Length);
            depth += (kind == Begin ? 1 : 0) - (kind == End ? 1 : 0);
            if (depth == 0)
            {
                yield break;
            }

            if (depth == 1)
            {
                yield return (kind, book[(place + 4)..next]);
            }

            place = next;
        }
    }

    private static int ShortAt(byte[] bytes, int place) => BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(place));

    private static string TextOf(byte code) =>
        code switch
        {
            0x00 => "#NULL!",
            0x07 => "#DIV/0!",
            0x17 => "#REF!",
            0x1D => "#NAME?",
            0x24 => "#NUM!",
            0x2A => "#N/A",
            _ => "#VALUE!",
        };
}
