using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace RumTest.Presentation;

/// <summary>A pair of axes on a new drawing, and the place of each value between them.</summary>
internal sealed class Frame
{
    public const double Height = 270;

    public static readonly OxyThickness Margins = new(60, 8, 24, 42);

    private readonly Axis _across;
    private readonly Axis _up;

    public Frame(Axis across, Axis up, double height = Height, OxyThickness? margins = null)
    {
        _across = across;
        _up = up;
        across.Position = AxisPosition.Bottom;
        across.IntervalLength = 50;
        up.Position = AxisPosition.Left;
        up.IntervalLength = 30;
        Drawing = new Drawing(Picture.Width, height);
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFontSize = Lettering.Size,
            PlotAreaBorderThickness = new OxyThickness(0),
            Padding = new OxyThickness(0),
            PlotMargins = margins ?? Margins,
            Axes = { across, up },
        };
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(new AxisRecorder(Drawing), new OxyRect(0, 0, Drawing.Width, height));
        if (model.GetLastPlotException() is { } failure)
        {
            throw new RumTestException(
                Fault.WriteError,
                "ChartFailed",
                $"A chart could not be drawn: {failure.Message} Write a report as .md, .tex or .csv.",
                inner: failure
            );
        }
    }

    public Drawing Drawing { get; }

    public static LinearAxis Scale(string title, double least, double most) =>
        new()
        {
            Title = AxisRecorder.Literal(title),
            Minimum = least,
            Maximum = most,
            MinorTickSize = 0,
            MajorTickSize = 4,
            AxisTitleDistance = 6,
            AxislineStyle = LineStyle.Solid,
            AxislineColor = Palette.Muted,
            TicklineColor = Palette.Muted,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Palette.Grid,
        };

    /// <summary>The end of a scale from zero that holds this value with some room.</summary>
    public static double Above(double largest) => largest > 0 ? 1.05 * largest : 1;

    public ScreenPoint At(double x, double y) => _across.Transform(x, y, _up);

    public void RuleAcross(double y) =>
        Drawing.Line(At(_across.Minimum, y), At(_across.Maximum, y), Palette.Alert, 1.3, Palette.Dashed);

    public void RuleUp(double x) =>
        Drawing.Line(At(x, _up.Minimum), At(x, _up.Maximum), Palette.Alert, 1.3, Palette.Dashed);

    /// <summary>Equal bins from zero to the top, which the last one includes. Empty ones are left out.</summary>
    public static Dictionary<int, int> CountInBins(IEnumerable<double> values, double top, int bins)
    {
        const double Rounding = 1e-9;
        return values
            .GroupBy(value => Math.Clamp((int)((bins * value / top) + Rounding), 0, bins - 1))
            .ToDictionary(bin => bin.Key, bin => bin.Count());
    }

    public static Frame Histogram(IEnumerable<double> values, double top, string across, string up, int binCount = 40)
    {
        Dictionary<int, int> bins = CountInBins(values, top, binCount);
        LinearAxis counts = Scale(up, 0, Above(bins.Max(bin => bin.Value)));
        counts.MinimumMajorStep = 1;
        var frame = new Frame(Scale(across, -0.02 * top, 1.02 * top), counts);
        foreach ((int bin, int count) in bins)
        {
            ScreenPoint foot = frame.At(bin * top / binCount, 0);
            frame.Drawing.Box(foot, frame.At((bin + 1) * top / binCount, count), Palette.Shade(1), Palette.Main);
        }

        return frame;
    }
}
