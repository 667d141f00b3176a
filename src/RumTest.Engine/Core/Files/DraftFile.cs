using System.Runtime.Versioning;
using System.Security.AccessControl;

namespace RumTest.Core;

/// <summary>Creates the file that will replace another, with its permissions and at no moment more open.</summary>
internal static class DraftFile
{
    private const int BufferSize = 4096;
    private const UnixFileMode OfUser = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
    private const UnixFileMode OfGroup = UnixFileMode.GroupRead | UnixFileMode.GroupWrite | UnixFileMode.GroupExecute;

    /// <summary>Open for reading too.</summary>
    public static FileStream Create(string draft, string replaced)
    {
        if (!File.Exists(replaced))
        {
            return new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite);
        }

        return OperatingSystem.IsWindows() ? WithAccessList(draft, replaced) : WithMode(draft, replaced);
    }

    [SupportedOSPlatform("windows")]
    private static FileStream WithAccessList(string draft, string replaced)
    {
        // Only a list that was set counts as changed, and is applied.
        FileSecurity old = new FileInfo(replaced).GetAccessControl(AccessControlSections.Access);
        var security = new FileSecurity();
        security.SetSecurityDescriptorBinaryForm(old.GetSecurityDescriptorBinaryForm(), AccessControlSections.Access);
        const FileSystemRights Rights = FileSystemRights.Read | FileSystemRights.Write;
        return new FileInfo(draft).Create(
            FileMode.CreateNew,
            Rights,
            FileShare.Read,
            BufferSize,
            FileOptions.None,
            security
        );
    }

    [UnsupportedOSPlatform("windows")]
    private static FileStream WithMode(string draft, string replaced)
    {
        UnixFileMode mode = File.GetUnixFileMode(replaced);
        UnixFileStatus? status = UnixFileStatus.Of(replaced);
        var options = new FileStreamOptions
        {
            Mode = FileMode.CreateNew,
            Access = FileAccess.ReadWrite,
            UnixCreateMode = mode & OfUser,
        };
        var stream = new FileStream(draft, options);

        // What one group was allowed must not pass to another.
        bool hasSameGroup = status is not null && status.TryGiveOwnersTo(stream.SafeFileHandle);
        try
        {
            File.SetUnixFileMode(stream.SafeFileHandle, hasSameGroup ? mode : mode & ~OfGroup);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Some network and removable drives have no modes to set.
        }

        return stream;
    }
}
