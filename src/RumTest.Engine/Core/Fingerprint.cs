using System.Runtime.InteropServices;
using System.Security.Cryptography;

namespace RumTest.Core;

/// <summary>
/// A SHA-256 hash of a run of values. Each goes in with its length, so different runs never give the same bytes.
/// </summary>
internal sealed class Fingerprint : IDisposable
{
    private readonly IncrementalHash _hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);

    public static string Of(params IEnumerable<string?> texts)
    {
        using var fingerprint = new Fingerprint();
        foreach (string? text in texts)
        {
            fingerprint.Add(text.AsSpan());
        }

        return fingerprint.Finish();
    }

    public Fingerprint Add<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Begin(values.Length);
        Continue(values);
        return this;
    }

    /// <summary>Starts to add this many values, which then come in parts.</summary>
    public void Begin(int count) => _hash.AppendData(BitConverter.GetBytes(count));

    public void Continue<T>(ReadOnlySpan<T> part)
        where T : unmanaged => _hash.AppendData(MemoryMarshal.AsBytes(part));

    public string Finish() => Convert.ToHexString(_hash.GetHashAndReset()).ToLowerInvariant();

    public void Dispose() => _hash.Dispose();
}
