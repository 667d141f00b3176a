using System.Globalization;

namespace RumTest.Reading;

/// <summary>The value labels of one variable, and which of them fail to tell its codes apart.</summary>
/// <param name="valuesInUse">Goes through the whole variable, so it is called only if a label is a number.</param>
internal sealed class StataLabels(Dictionary<double, string> labels, Func<IEnumerable<double>> valuesInUse)
{
    private Dictionary<double, Cell> Cells => field ??= Classify();

    /// <summary>Null when the number has no label.</summary>
    public Cell? Labelled(double number) => Cells.TryGetValue(number, out Cell cell) ? cell : null;

    private static double? AsNumber(string label) =>
        double.TryParse(label, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    private Dictionary<double, Cell> Classify()
    {
        ILookup<string, double> codesOf = labels
            .Where(entry => entry.Value.Length > 0)
            .ToLookup(entry => Spelling.Composed(entry.Value), entry => entry.Key);
        HashSet<double> clashes = [.. labels.Values.Select(AsNumber).OfType<double>().Where(IsUnlabelled)];
        if (clashes.Count > 0)
        {
            clashes.IntersectWith(valuesInUse());
        }

        Dictionary<double, Cell> cells = [];
        foreach (IGrouping<string, double> codes in codesOf)
        {
            Labelling labelling = codes.Count() > 1 ? Labelling.Shared : Labelling.Own;
            if (AsNumber(codes.Key) is double number && clashes.Contains(number))
            {
                labelling = Labelling.OtherCode;
            }

            foreach (double code in codes)
            {
                cells[code] = new Cell(labels[code], code) { Labelling = labelling };
            }
        }

        return cells;
    }

    private bool IsUnlabelled(double number) => string.IsNullOrEmpty(labels.GetValueOrDefault(number));
}
