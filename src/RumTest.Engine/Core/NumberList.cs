using System.Collections.ObjectModel;

namespace RumTest.Core;

/// <summary>A number for each good, which is also one readable cell in a table or a CSV file.</summary>
public sealed class NumberList : ReadOnlyCollection<double>
{
    internal NumberList(IEnumerable<double> numbers)
        : base([.. numbers]) { }

    /// <summary>The numbers with spaces between them.</summary>
    public override string ToString() => string.Join(' ', this.Select(number => Figures.Plain(number)));
}
