using System.Globalization;
using System.Xml;

namespace RumTest.Reading;

/// <summary>
/// The hidden rows, hidden columns, ISO dates, errors and formulas of an xlsx worksheet, from one pass over its XML.
/// The library misses formulas, errors and hidden="true". Rows count from 1 and columns from 0.
/// </summary>
internal sealed class SheetMarks
{
    private const int Letters = 26;

    private readonly HashSet<int> _hiddenRows = [];
    private readonly List<(double First, double Last)> _hiddenColumns = [];
    private readonly HashSet<int> _isoDateColumns = [];
    private int _row;
    private int _column;

    public SheetMarks(XmlReader xml, bool asksForCalculation, CancellationToken cancellation)
    {
        Formulas = new SheetFormulas { AsksForCalculation = asksForCalculation };
        xml.MoveToContent();
        string main = xml.NamespaceURI;
        while (xml.Read())
        {
            if (xml.NodeType != XmlNodeType.Element || xml.NamespaceURI != main)
            {
                continue;
            }

            switch (xml.LocalName)
            {
                case "c":
                    ReadCell(xml);
                    break;
                case "row":
                    cancellation.ThrowIfCancellationRequested();
                    ReadRow(xml);
                    break;
                case "col" when IsHidden(xml, "width"):
                    _hiddenColumns.Add((Number(xml.GetAttribute("min")) - 1, Number(xml.GetAttribute("max")) - 1));
                    break;
                case "sheetCalcPr":
                    Formulas.AsksForCalculation |= XlsxPackage.IsTrue(xml.GetAttribute("fullCalcOnLoad"));
                    break;
            }
        }
    }

    public SheetFormulas Formulas { get; }

    public MissedValues Missed { get; } = new();

    public bool HasIsoDates(int column) => _isoDateColumns.Contains(column);

    public bool HidesRow(int row) => _hiddenRows.Contains(row);

    public bool HidesColumn(int column) => _hiddenColumns.Exists(span => span.First <= column && column <= span.Last);

    private static bool IsHidden(XmlReader xml, string size) =>
        XlsxPackage.IsTrue(xml.GetAttribute("hidden")) || Number(xml.GetAttribute(size)) == 0;

    private static double Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    /// <summary>The column of a reference such as AB12.</summary>
    private static int ColumnOf(string reference)
    {
        int number = 0;
        for (int place = 0; place < reference.Length && char.IsAsciiLetter(reference[place]); place++)
        {
            number = (number * Letters) + (char.ToUpperInvariant(reference[place]) - 'A' + 1);
        }

        return number - 1;
    }

    private void ReadRow(XmlReader xml)
    {
        _row = int.TryParse(xml.GetAttribute("r"), CultureInfo.InvariantCulture, out int row) ? row : _row + 1;
        _column = -1;
        if (IsHidden(xml, "ht"))
        {
            _hiddenRows.Add(_row);
        }
    }

    private void ReadCell(XmlReader xml)
    {
        _column = xml.GetAttribute("r") is { } reference ? ColumnOf(reference) : _column + 1;
        if (xml.IsEmptyElement)
        {
            return;
        }

        string? type = xml.GetAttribute("t");
        if (type == "d")
        {
            _isoDateColumns.Add(_column);
        }

        bool hasFormula = false;
        string? result = null;
        int depth = xml.Depth;
        while (xml.Read() && xml.Depth > depth)
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                hasFormula |= xml.LocalName == "f";
                result = xml.LocalName is "v" or "is" ? "" : result;
            }
            else if ((hasFormula || type == "e") && result is not null && xml.NodeType == XmlNodeType.Text)
            {
                result = xml.Value;
            }
        }

        if (type == "e" && result is { Length: > 0 })
        {
            Missed.Errors[(_row, _column)] = result;
        }

        if (!hasFormula)
        {
            return;
        }

        // Empty text is a result, as of =IF(A1>0, A1, "").
        bool hasResult = result is not null && (type == "str" || result.Length > 0);
        Formulas.Add(_row, _column, hasResult, isZero: Number(result) == 0);
    }
}
