using System.Globalization;

namespace RumTest.Tables.Formats;

/// <summary>The value labels of one variable, and which of them fail to tell its codes apart.</summary>
/// <param name="valuesInUse">Goes through the whole variable, so it is called only if a label is a number.</param>
internal sealed class StataLabels(Dictionary<int, string> labels, Func<IEnumerable<double>> valuesInUse)
{
    private Dictionary<int, Cell> Cells => field ??= Classify();

    /// <summary>Null when the number has no label.</summary>
    public Cell? Labelled(double number) =>
        number == (int)number && Cells.TryGetValue((int)number, out Cell cell) ? cell : null;

    private static double? AsNumber(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private Dictionary<int, Cell> Classify()
    {
        ILookup<string, int> codesOf = labels
            .Where(entry => entry.Value.Length > 0)
            .ToLookup(entry => Spelling.Composed(entry.Value), entry => entry.Key);
        HashSet<double> clashes = [.. labels.Values.Select(AsNumber).OfType<double>().Where(IsUnlabelled)];
        if (clashes.Count > 0)
        {
            clashes.IntersectWith(valuesInUse());
        }

        Dictionary<int, Cell> cells = [];
        foreach (IGrouping<string, int> codes in codesOf)
        {
            Labelling labelling = codes.Count() > 1 ? Labelling.Shared : Labelling.Own;
            if (AsNumber(codes.Key) is double number && clashes.Contains(number))
            {
                labelling = Labelling.OtherCode;
            }

            foreach (int code in codes)
            {
                cells[code] = new Cell(labels[code], code) { Labelling = labelling };
            }
        }

        return cells;
    }

    private bool IsUnlabelled(double number) =>
        number != (int)number || string.IsNullOrEmpty(labels.GetValueOrDefault((int)number));
}
