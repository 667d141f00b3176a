using System.Collections.ObjectModel;

namespace RumTest.Core;

/// <summary>What a type picks, by situation. It is also one readable cell in a table or a CSV file.</summary>
internal sealed class PickList<T>(IEnumerable<(string Situation, T Pick)> picks)
    : ReadOnlyDictionary<string, T>(picks.DistinctBy(at => at.Situation).ToDictionary())
{
    public override string ToString() => string.Join("; ", this.Select(pick => $"{pick.Key}: {pick.Value}"));
}
