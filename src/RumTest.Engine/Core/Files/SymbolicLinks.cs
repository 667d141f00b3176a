namespace RumTest.Core;

/// <summary>Finds the file that a symbolic link stands for.</summary>
internal static class SymbolicLinks
{
    /// <summary>As many as Linux follows.</summary>
    private const int MostLinks = 40;

    /// <summary>
    /// The end of a chain of links, which need not exist, or the path itself if it is no link. File.ResolveLinkTarget
    /// will not do: it takes ".." off the text of a path, which is wrong inside a folder that is a link itself.
    /// </summary>
    public static string Follow(string path)
    {
        if (TargetOf(path) is null)
        {
            return path;
        }

        string reached = "";
        var ahead = new Stack<string>();
        int links = 0;
        TurnTo(Path.GetFullPath(path));
        while (ahead.TryPop(out string? name))
        {
            string next = Path.GetFullPath(Path.Combine(reached, name));
            if (TargetOf(next) is not { } target)
            {
                reached = next;
                continue;
            }

            if (++links > MostLinks)
            {
                throw new RumTestException(
                    Fault.InvalidArgument,
                    "NotAFile",
                    $"'{path}' is a symbolic link that leads round in a circle. Remove it, or give another -Path.",
                    path
                );
            }

            TurnTo(target);
        }

        return reached;

        void TurnTo(string route)
        {
            string root = Path.GetPathRoot(route) ?? "";
            reached = Path.Combine(reached, root);
            string[] names = route[root.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
            for (int i = names.Length - 1; i >= 0; i--)
            {
                ahead.Push(names[i]);
            }
        }
    }

    private static string? TargetOf(string path) => Path.Exists(path) ? new FileInfo(path).LinkTarget : null;
}
