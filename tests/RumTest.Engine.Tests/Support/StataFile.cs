using System.Text;

namespace RumTest.Tests.Support;

/// <summary>Writes Stata's format 115, with floats, doubles, 20-byte strings and the value labels of one column.</summary>
internal static class StataFile
{
    /// <param name="header">The names, separated by commas.</param>
    public static byte[] Of(
        string header,
        object[][] rows,
        string labelled = "",
        params (int Code, string Label)[] labels
    )
    {
        string[] names = header.Split(',');
        return
        [
            115,
            2,
            1,
            0,
            .. BitConverter.GetBytes((short)names.Length),
            .. BitConverter.GetBytes(rows.Length),
            .. new byte[99],
            .. rows[0]
                .Select(cell =>
                    (byte)(
                        cell switch
                        {
                            float => 254,
                            string => 20,
                            _ => 255,
                        }
                    )
                ),
            .. names.SelectMany(name => Padded(name, 33)),
            .. new byte[(2 * (names.Length + 1)) + (49 * names.Length)],
            .. names.SelectMany(name => Padded(name == labelled ? "set" : "", 33)),
            .. new byte[(81 * names.Length) + 5],
            .. rows.SelectMany(row => row).SelectMany(Bytes),
            .. LabelSet(labels),
        ];
    }

    private static byte[] Bytes(object cell) =>
        cell switch
        {
            float single => BitConverter.GetBytes(single),
            string text => Padded(text, 20),
            int whole => BitConverter.GetBytes((double)whole),
            _ => BitConverter.GetBytes((double)cell),
        };

    private static byte[] LabelSet((int Code, string Label)[] labels)
    {
        const int Room = 40;
        return
        [
            .. BitConverter.GetBytes(8 + ((8 + Room) * labels.Length)),
            .. Padded("set", 36),
            .. BitConverter.GetBytes(labels.Length),
            .. BitConverter.GetBytes(Room * labels.Length),
            .. labels.SelectMany((_, i) => BitConverter.GetBytes(Room * i)),
            .. labels.SelectMany(label => BitConverter.GetBytes(label.Code)),
            .. labels.SelectMany(label => Padded(label.Label, Room)),
        ];
    }

    private static byte[] Padded(string text, int size) => Encoding.Latin1.GetBytes(text.PadRight(size, '\0'));
}
