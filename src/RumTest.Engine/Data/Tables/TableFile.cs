namespace RumTest.Data.Tables;

/// <summary>Opens a file as rows.</summary>
internal static class TableFile
{
    public static RowSource Open(string path, string delimiter = ",")
    {
        try
        {
            return new DelimitedRows(path, new StreamReader(path), delimiter);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new RumTestException(Fault.NotFound, "FileNotFound", $"There is no file '{path}'. Check the path.", path, error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RumTestException(Fault.ReadError, "ReadFailed", $"Could not read '{path}': {error.Message}", path, error);
        }
    }
}
