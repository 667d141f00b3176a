namespace RumTest.Results;

/// <summary>Something that can say which data and options it came from.</summary>
internal interface IDescribed
{
    Provenance Provenance { get; }
}

/// <summary>
/// The one shape of every answer. Its class says what was asked, its provenance of which data and with which options,
/// and its properties are the values. That is all that storing it takes; a report also needs its layout.
/// </summary>
internal interface IAnswer : IDescribed
{
    /// <summary>The name of the console's table for it, when that is not its class's usual one.</summary>
    string? View => null;
}
