using System.Text;

namespace RumTest.Reading;

/// <summary>Calls a binary file that cannot be read by its name, with the way to one that can.</summary>
internal static class OtherFormats
{
    private const int LongestSignature = 32;

    private static readonly (int Offset, string Signature, string Name, string WayOut)[] Known =
    [
        (0, "MATLAB ", "a MATLAB file", "In MATLAB, save the table with writetable or writematrix"),
        (0, "SQLite format", "an SQLite database", "Export the table as CSV"),
        (8, "DUCK", "a DuckDB database", "Export the table as CSV"),
        (4, "Standard ", "an Access database", "Export the table as CSV"),
        (0, "$FL", "an SPSS file", "In SPSS, save it as a Stata file, which keeps its labels"),
        (12, "\u00C2\u00EA\u0081`", "a SAS data set", "In SAS, export it as CSV or as a Stata file"),
        (0, "HEADER RECORD*", "a SAS transport file", "In SAS, export it as CSV or as a Stata file"),
        (0, "PAR1", "a Parquet file", "Save it as CSV"),
        (0, "ARROW1", "an Arrow or Feather file", "Save it as CSV"),
        (0, "\u0089HDF", "an HDF5 file", "Save the table as CSV"),
        (0, "\u0093NUMPY", "a NumPy array", "Save it with numpy.savetxt"),
        (0, "\u0080\u0004\u0095", "a Python pickle", "Save it with to_csv"),
        (0, "\u0080\u0005\u0095", "a Python pickle", "Save it with to_csv"),
    ];

    public static void Refuse(string path, byte[] start)
    {
        // Text may start with the same letters, but has no zeros.
        string first = start.Contains((byte)0) ? Encoding.Latin1.GetString([.. start.Take(LongestSignature)]) : "";
        foreach ((int offset, string signature, string name, string wayOut) in Known)
        {
            if (first.IndexOf(signature, StringComparison.Ordinal) == offset)
            {
                string message = $"'{path}' is {name}, which cannot be read. {wayOut}.";
                throw new RumTestException(Fault.InvalidData, "UnknownFormat", message, path);
            }
        }
    }
}
