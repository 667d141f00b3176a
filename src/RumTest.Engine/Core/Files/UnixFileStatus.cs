using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RumTest.Core;

/// <summary>The kind and the owners of a file on Linux and macOS, which .NET has no public way to tell.</summary>
/// <param name="Owners">Null when they are unknown.</param>
internal sealed record UnixFileStatus(bool IsRegular, (int User, int Group)? Owners)
{
    private const int KindMask = 0xF000;
    private const int RegularKind = 0x8000;
    private const int Unchanged = -1;

    /// <summary>Well above the size of the runtime's record, of which only the start is read.</summary>
    private const int RecordLength = 128;

    /// <summary>Of what the path leads to. Null when there is nothing, and on Windows.</summary>
    public static UnixFileStatus? Of(string path) => Of(path, Stat);

    /// <param name="stat">The runtime's private call, which a later .NET may drop or change.</param>
    public static UnixFileStatus? Of(string path, Func<byte[], int[], int> stat)
    {
        string file = SymbolicLinks.Follow(path);
        if (OperatingSystem.IsWindows() || !File.Exists(file))
        {
            return null;
        }

        try
        {
            // The record starts with flags, mode, user and group. The permissions in the mode show that it still does.
            var fields = new int[RecordLength];
            bool isRead = stat(Encoding.UTF8.GetBytes(file + '\0'), fields) == 0;
            if (isRead && (fields[1] & KindMask) != 0 && (fields[1] & ~KindMask) == (int)File.GetUnixFileMode(file))
            {
                return new UnixFileStatus((fields[1] & KindMask) == RegularKind, (fields[2], fields[3]));
            }
        }
        catch (Exception error) when (error is TypeLoadException or IOException)
        {
            // The call is gone, or the file.
        }

        return new UnixFileStatus(LooksRegular(file), Owners: null);
    }

    /// <summary>Gives a file this group, and this user if that is allowed. False when the group is not.</summary>
    public bool TryGiveOwnersTo(SafeFileHandle file)
    {
        int descriptor = (int)file.DangerousGetHandle();
        return Owners is (int user, int group)
            && (ChangeOwners(descriptor, user, group) == 0 || ChangeOwners(descriptor, Unchanged, group) == 0);
    }

    /// <summary>Only a regular file has a length. An empty one, unlike a pipe or a device, can be cut to none.</summary>
    private static bool LooksRegular(string file)
    {
        try
        {
            if (new FileInfo(file).Length == 0)
            {
                using var stream = new FileStream(file, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
                stream.SetLength(0);
            }

            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or NotSupportedException)
        {
            return false;
        }
    }

    /// <summary>The runtime's own stat, whose record, unlike the C library's, is the same on every system.</summary>
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] fields);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwners(int descriptor, int user, int group);
}
