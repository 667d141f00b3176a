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
        _hash.AppendData(BitConverter.GetBytes(values.Length));
        _hash.AppendData(MemoryMarshal.AsBytes(values));
        return this;
    }

    public string Finish() => Convert.ToHexString(_hash.GetHashAndReset()).ToLowerInvariant();

    public void Dispose() => _hash.Dispose();
}
