namespace RumTest.Commands;

/// <summary>Turns PowerShell paths, with their drives and wildcards, into paths of the file system.</summary>
internal static class CmdletPaths
{
    /// <summary>The path as it is written. It need not exist.</summary>
    public static string Literal(this PSCmdlet cmdlet, string path)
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
            throw new RumTestException(
                Fault.NotFound,
                "FileNotFound",
                $"There is no file '{path}': {error.Message}",
                path,
                error
            );
        }
    }

    /// <summary>The files and folders that a path names, of which there must be one or more.</summary>
    public static IEnumerable<string> Existing(this PSCmdlet cmdlet, string path, bool literal)
    {
        string plain = cmdlet.Literal(path);
        if (Path.Exists(plain))
        {
            return [plain];
        }

        string[] matches = [];
        if (!literal && WildcardPattern.ContainsWildcardCharacters(path))
        {
            try
            {
                matches = [.. cmdlet.GetResolvedProviderPathFromPSPath(path, out _).Order(NaturalOrder.Instance)];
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
}
