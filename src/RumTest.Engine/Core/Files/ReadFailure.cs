namespace RumTest.Core;

/// <summary>Turns the failures of reading a file into errors that name it.</summary>
internal static class ReadFailure
{
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new RumTestException(
                Fault.NotFound,
                "FileNotFound",
                $"There is no file '{path}'. Check the path.",
                path,
                error
            );
        }
        catch (InvalidDataException error)
        {
            throw new RumTestException(
                Fault.InvalidData,
                "DamagedFile",
                $"'{path}' is cut short or damaged, and cannot be unpacked. Get it again.",
                path,
                error
            );
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RumTestException(
                Fault.ReadError,
                "ReadFailed",
                WriteFailure.IsHeldByOther(error)
                    ? $"Could not read '{path}': another program has it open. Close it there, or read a copy."
                    : $"Could not read '{path}': {error.Message}",
                path,
                error
            );
        }
    }
}
