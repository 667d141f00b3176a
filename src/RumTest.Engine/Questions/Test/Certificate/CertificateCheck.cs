namespace RumTest.Inference;

/// <summary>One condition of a statistic's certificate, and how closely it holds.</summary>
public sealed class CertificateCheck
{
    internal CertificateCheck(string window, string check, double error, double tolerance, string detail)
    {
        Window = window;
        Check = check;
        Error = error;
        Tolerance = tolerance;
        Detail = detail;
    }

    /// <summary>The window or group that was tested.</summary>
    public string Window { get; }

    /// <summary>The name of the condition.</summary>
    public string Check { get; }

    /// <summary>Whether the error is within the tolerance.</summary>
    public bool Passed => Error <= Tolerance;

    /// <summary>By how much the condition is missed.</summary>
    public double Error { get; }

    /// <summary>The most that rounding can explain.</summary>
    public double Tolerance { get; }

    /// <summary>What was measured, in words.</summary>
    public string Detail { get; }
}
