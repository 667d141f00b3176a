using System.IO.MemoryMappedFiles;

namespace RumTest.Storage;

/// <summary>The bytes of an open file. A large one is mapped, so that the system pages it in as needed.</summary>
internal sealed class FileBytes : IDisposable
{
    private const int MappedFrom = 1 << 22;

    private readonly MemoryMappedViewAccessor? _view;
    private readonly byte[] _copy = [];
    private readonly int _length;

    public FileBytes(FileStream file, string path)
    {
        if (!file.CanSeek || file.Length < MappedFrom)
        {
            using var copy = new MemoryStream();
            file.CopyTo(copy);
            _copy = copy.ToArray();
            return;
        }

        _length = file.Length <= Limits.StoredBytes ? (int)file.Length : throw Limits.StoredFileTooLarge(path);
        using var map = MemoryMappedFile.CreateFromFile(
            file,
            null,
            0,
            MemoryMappedFileAccess.Read,
            HandleInheritability.None,
            leaveOpen: true
        );
        _view = map.CreateViewAccessor(0, _length, MemoryMappedFileAccess.Read);
    }

    /// <summary>Valid until this is disposed.</summary>
    public unsafe ReadOnlySpan<byte> Span =>
        _view is null
            ? _copy
            : new ReadOnlySpan<byte>((void*)_view.SafeMemoryMappedViewHandle.DangerousGetHandle(), _length);

    public void Dispose() => _view?.Dispose();
}
