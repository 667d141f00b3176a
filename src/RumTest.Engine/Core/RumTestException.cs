namespace RumTest.Core;

/// <summary>What kind of thing went wrong. The cmdlets map it to an error category.</summary>
internal enum Fault
{
    InvalidData,
    InvalidArgument,
    NotFound,
    AlreadyExists,
    LimitExceeded,
    ReadError,
    WriteError,
    NotInstalled,
    NotConverged,
}

/// <summary>A failure that the user can act on. The message names the cause and the way out.</summary>
public sealed class RumTestException : Exception
{
    internal RumTestException(
        Fault fault,
        string errorId,
        string message,
        object? target = null,
        Exception? inner = null
    )
        : base(message, inner)
    {
        Fault = fault;
        ErrorId = errorId;
        Target = target;
    }

    /// <summary>A stable name for this kind of failure, which scripts may match on.</summary>
    public string ErrorId { get; }

    internal Fault Fault { get; }

    /// <summary>The value at fault, when there is one.</summary>
    internal object? Target { get; }

    /// <summary>Runs a step whose failure must not end the steps after it. Null when it succeeds.</summary>
    internal static RumTestException? From(Action step)
    {
        try
        {
            step();
            return null;
        }
        catch (RumTestException error)
        {
            return error;
        }
    }
}
