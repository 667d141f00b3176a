using System.Collections.ObjectModel;

namespace RumTest.Core;

/// <summary>A list of labels that is also one readable cell in a table or a CSV file.</summary>
public sealed class LabelList : ReadOnlyCollection<string>
{
    internal LabelList(IEnumerable<string> labels)
        : base([.. labels]) { }

    public override string ToString() => string.Join(this.Any(label => label.Contains(' ')) ? ", " : " ", this);
}
