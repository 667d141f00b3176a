using System.Runtime.InteropServices;
using System.Text;
using Microsoft.Win32.SafeHandles;

namespace RumTest.Core;

/// <summary>The kind and the owners of a file on Linux and macOS, which .NET has no public way to tell.</summary>
internal sealed record UnixFileStatus(bool IsRegular, int User, int Group)
{
    private const int KindMask = 0xF000;
    private const int RegularKind = 0x8000;
    private const int Unchanged = -1;

    /// <summary>Well above the size of the runtime's record, of which only the start is read.</summary>
    private const int RecordLength = 128;

    /// <summary>Of what the path leads to. Null when there is nothing, and on Windows.</summary>
    public static UnixFileStatus? Of(string path)
    {
        var fields = new int[RecordLength];
        if (OperatingSystem.IsWindows() || Stat(Encoding.UTF8.GetBytes(path + '\0'), fields) != 0)
        {
            return null;
        }

        // The record starts with flags, mode, user and group.
        return new UnixFileStatus((fields[1] & KindMask) == RegularKind, User: fields[2], Group: fields[3]);
    }

    /// <summary>Gives a file this group, and this user if that is allowed. False when the group is not.</summary>
    public bool TryGiveOwnersTo(SafeFileHandle file)
    {
        int descriptor = (int)file.DangerousGetHandle();
        return ChangeOwners(descriptor, User, Group) == 0 || ChangeOwners(descriptor, Unchanged, Group) == 0;
    }

    /// <summary>The runtime's own stat, whose record, unlike the C library's, is the same on every system.</summary>
    [DllImport("libSystem.Native", EntryPoint = "SystemNative_Stat")]
    private static extern int Stat(byte[] path, [Out] int[] fields);

    [DllImport("libc", EntryPoint = "fchown")]
    private static extern int ChangeOwners(int descriptor, int user, int group);
}
