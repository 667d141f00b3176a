using System.Text.RegularExpressions;

namespace RumTest.Commands;

/// <summary>Turns PowerShell paths, with their drives and wildcards, into paths of the file system.</summary>
internal static partial class CmdletPaths
{
    /// <summary>
    /// One path, which need not exist and has no wildcards. The backticks that Tab puts before brackets are taken
    /// off, unless they are part of a name that exists.
    /// </summary>
    public static string Literal(this PSCmdlet cmdlet, string path)
    {
        string written = cmdlet.AsWritten(path);
        if (Path.Exists(written))
        {
            return written;
        }

        string unescaped = cmdlet.AsWritten(Escaped().Replace(path, "$1"));
        bool onlyWrittenHasFolder = HasFolder(written) && !HasFolder(unescaped);
        return onlyWrittenHasFolder ? written : unescaped;
    }

    /// <summary>The files and folders that a path names, of which there must be one or more.</summary>
    public static IEnumerable<string> Existing(this PSCmdlet cmdlet, string path, bool literal)
    {
        string plain = literal ? cmdlet.AsWritten(path) : cmdlet.Literal(path);
        if (Path.Exists(plain))
        {
            return [plain];
        }

        string[] matches = [];
        if (!literal && WildcardPattern.ContainsWildcardCharacters(path))
        {
            try
            {
                IEnumerable<string> found = cmdlet.GetResolvedProviderPathFromPSPath(path, out _);
                matches = [.. found.Where(match => !FolderFiles.IsCompanion(match)).Order(NaturalOrder.Instance)];
            }
            catch (Exception error) when (error is ItemNotFoundException or WildcardPatternException)
            {
                // Reported below, like a pattern that matches nothing.
            }
        }

        if (matches.Length == 0)
        {
            throw new RumTestException(
                Fault.NotFound,
                "FileNotFound",
                $"There is no file '{plain}'. Check the path.",
                path
            );
        }

        return matches;
    }

    private static bool HasFolder(string path) => Directory.Exists(Path.GetDirectoryName(path));

    [GeneratedRegex(@"`([\[\]*?`])")]
    private static partial Regex Escaped();

    private static string AsWritten(this PSCmdlet cmdlet, string path)
    {
        try
        {
            string resolved = cmdlet.SessionState.Path.GetUnresolvedProviderPathFromPSPath(
                path,
                out ProviderInfo provider,
                out _
            );
            if (provider.Name != "FileSystem")
            {
                throw new RumTestException(
                    Fault.InvalidArgument,
                    "NotAFile",
                    $"'{path}' is on the {provider.Name} drive. Give the path of a file.",
                    path
                );
            }

            return resolved;
        }
        catch (SessionStateException error)
        {
            string message = error is System.Management.Automation.DriveNotFoundException
                ? WriteFailure.MissingDrive(path, $"{error.ItemName}:")
                : $"There is no file '{path}': {error.Message}";
            throw new RumTestException(Fault.NotFound, "FileNotFound", message, path, error);
        }
    }
}
