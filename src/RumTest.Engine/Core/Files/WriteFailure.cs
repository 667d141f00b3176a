namespace RumTest.Core;

/// <summary>Tells why a file or folder could not be written, and what the user can do about it.</summary>
internal static class WriteFailure
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int LockViolation = unchecked((int)0x80070021);
    private const string ForbiddenOnWindows = "<>:\"|?*";

    /// <param name="target">The file that was to be replaced, once links are followed.</param>
    public static RumTestException Of(string path, string target, Exception error) =>
        IsHeldByOther(error) || IsHeldOpen(target)
            ? InUse(path, error)
            : Failed(path, $"{error.Message} Check the free space and your rights there.", error);

    public static RumTestException InUse(string path, Exception? error = null) =>
        Failed(path, "another program, such as Excel, has it open. Close it there, or give another -Path.", error);

    public static bool IsHeldByOther(Exception error) => error.HResult is SharingViolation or LockViolation;

    /// <summary>Windows cannot replace a file that is open, and reports that as a lack of rights.</summary>
    public static bool IsHeldOpen(string file)
    {
        if (!OperatingSystem.IsWindows() || !File.Exists(file))
        {
            return false;
        }

        try
        {
            File.OpenHandle(file, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return IsHeldByOther(error);
        }
    }

    /// <summary>Refuses a path that no creating of folders or granting of rights could make usable.</summary>
    public static void RequirePossible(string path)
    {
        if (!OperatingSystem.IsWindows())
        {
            return;
        }

        if (WindowsObjection(Path.GetFullPath(path)) is { } objection)
        {
            throw Failed(path, $"{objection}. Give -Path another name.", null);
        }

        if (Path.GetPathRoot(path) is { Length: > 0 } drive && !Directory.Exists(drive))
        {
            throw new RumTestException(Fault.NotFound, "FolderNotFound", MissingDrive(path, drive), path);
        }
    }

    public static string MissingDrive(string path, string drive) =>
        $"'{path}' is on the drive '{drive}', which is not there. Connect it, or give a path on another drive.";

    /// <param name="fullPath">As Windows expands it, which turns a reserved name into the path of a device.</param>
    public static string? WindowsObjection(string fullPath)
    {
        const string Device = @"\\.\";
        const string Verbatim = @"\\?\";
        bool hasPrefix = fullPath.StartsWith(Device, StringComparison.Ordinal)
            || fullPath.StartsWith(Verbatim, StringComparison.Ordinal);
        string names = hasPrefix ? fullPath[Device.Length..] : fullPath;
        if (hasPrefix && !names.Contains('\\', StringComparison.Ordinal))
        {
            return $"Windows keeps the name {Wording.Quote(names)} for a device";
        }

        bool hasDrive = names is [_, ':', ..];
        bool hasForbidden = names[(hasDrive ? 2 : 0)..]
            .Any(letter => letter < ' ' || ForbiddenOnWindows.Contains(letter));
        return hasForbidden
            ? $"Windows allows none of {string.Join(' ', ForbiddenOnWindows.ToCharArray())} in a name"
            : null;
    }

    private static RumTestException Failed(string path, string causeAndAdvice, Exception? error) =>
        new(
            Fault.WriteError,
            "WriteFailed",
            $"Could not write '{path}', which is left as it was: {causeAndAdvice}",
            path,
            error
        );
}
