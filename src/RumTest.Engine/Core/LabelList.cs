using System.Collections.ObjectModel;

namespace RumTest.Core;

/// <summary>A list of labels that is also one readable cell in a table or a CSV file.</summary>
public sealed class LabelList : ReadOnlyCollection<string>
{
    internal LabelList(IEnumerable<string> labels)
        : base([.. labels]) { }

    /// <summary>The labels with spaces between them, or with commas when a label holds a space.</summary>
    public override string ToString()
    {
        string separator = this.Any(label => label.Contains(' ')) ? ", " : " ";
        return string.Join(separator, this);
    }
}
