using System.Text;

namespace RumTest.Core;

/// <summary>
/// Writes a file whole or not at all: to a neighbour first, which takes its name once it is on the disk. A file
/// that is replaced keeps its permissions, and a symbolic link stays while its target is written.
/// </summary>
internal static class AtomicFile
{
    public const string DraftPattern = ".rumtest-*.tmp";

    public static void WriteText(string path, bool overwrite, Action<TextWriter> write) =>
        Write(path, overwrite, stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });

    public static void Write(string path, bool overwrite, Action<FileStream> write)
    {
        RequireWritable(path, overwrite);
        string target = SymbolicLinks.Follow(path);
        string draftName = DraftPattern.Replace("*", $"{Guid.NewGuid():N}", StringComparison.Ordinal);
        string draft = Path.Combine(Path.GetDirectoryName(target)!, draftName);
        try
        {
            using (FileStream stream = DraftFile.Create(draft, target))
            {
                write(stream);
                stream.Flush(flushToDisk: true);
            }

            Retry.WhileHeld(() => File.Move(draft, target, overwrite));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw WriteFailure.Of(path, target, error);
        }
        finally
        {
            Discard(draft);
        }
    }

    public static void RequireWritable(string path, bool overwrite)
    {
        WriteFailure.RequirePossible(path);
        if (Directory.Exists(path))
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "PathIsFolder",
                $"'{path}' is a folder. Give -Path the name of a file.",
                path
            );
        }

        if (UnixFileStatus.Of(path) is { IsRegular: false })
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NotAFile",
                $"'{path}' is a device, a pipe or a socket, which writing would destroy. Give -Path a file.",
                path
            );
        }

        if (!overwrite && File.Exists(path))
        {
            throw new RumTestException(
                Fault.AlreadyExists,
                "FileExists",
                $"'{path}' exists. Use -Force to replace it.",
                path
            );
        }

        string target = SymbolicLinks.Follow(path);
        if (!Directory.Exists(Path.GetDirectoryName(target)))
        {
            throw new RumTestException(
                Fault.NotFound,
                "FolderNotFound",
                $"The folder of '{target}' does not exist. Create it first.",
                path
            );
        }

        if (!Retry.Until(() => !WriteFailure.IsHeldOpen(target)))
        {
            throw WriteFailure.InUse(path);
        }
    }

    private static void Discard(string draft)
    {
        try
        {
            if (File.Exists(draft))
            {
                Retry.WhileHeld(() => File.Delete(draft));
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The failure that left the draft behind is the one to report.
        }
    }
}
