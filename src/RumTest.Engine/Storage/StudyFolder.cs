namespace RumTest.Storage;

/// <summary>
/// The folder in which a study keeps its finished pieces. A piece is named by a hash of all that it depends on and is
/// written atomically, so processes that share the folder need no lock: at worst two write the same thing.
/// </summary>
internal sealed class StudyFolder
{
    /// <summary>No write takes this long, so such a draft was left by a process that was killed.</summary>
    private static readonly TimeSpan AbandonedAfter = TimeSpan.FromHours(1);

    private readonly string _path;

    public StudyFolder(string path)
    {
        _path = path;
        WriteFailure.RequirePossible(path);
        try
        {
            FileInfo[] drafts = Directory.CreateDirectory(path).GetFiles(AtomicFile.DraftPattern);
            foreach (FileInfo draft in drafts.Where(file => DateTime.UtcNow - file.LastWriteTimeUtc > AbandonedAfter))
            {
                draft.Delete();
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new RumTestException(
                Fault.WriteError,
                "WriteFailed",
                $"Could not use '{path}' as a folder: {error.Message} Give -Path a folder that you can write to.",
                path,
                error
            );
        }
    }

    /// <summary>A name that is safe on every system, whatever the labels in it.</summary>
    public static string FileName(string name, string key)
    {
        string safe = string.Concat(name.Take(50).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        string stem = safe.Replace("--", "-", StringComparison.Ordinal).TrimStart('-');
        return $"{stem}-{key[..16]}.json";
    }

    public static string[] JsonFiles(string folder) =>
        [.. ReadFailure.Guard(folder, () => FolderFiles.Matching(folder, "*.json")).Order(NaturalOrder.Instance)];

    /// <summary>Null when the piece is missing or, after a warning, damaged.</summary>
    public T? Find<T>(string file, Func<string, T> read, Func<T, bool> isTheOne, RunContext context)
        where T : class
    {
        string path = Path.Combine(_path, file);
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            T piece = read(path);
            return isTheOne(piece) ? piece : throw StoredFile.Damaged(path, "");
        }
        catch (RumTestException error) when (error.ErrorId == StoredFile.DamagedId)
        {
            context.Warn($"'{path}' is damaged, so it is computed again.");
            return null;
        }
    }

    /// <summary>Returns the failure, if any, as the result is still worth showing.</summary>
    public RumTestException? Keep(string file, Action<string> write) =>
        RumTestException.From(() => write(Path.Combine(_path, file)));
}
