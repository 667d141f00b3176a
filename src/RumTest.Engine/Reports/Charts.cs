using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using RumTest.Inference;

namespace RumTest.Reports;

/// <summary>The charts of one page, as SVG elements that scale with it.</summary>
internal sealed class Charts
{
    private const int Width = 460;
    private const int Height = 290;
    private const int MostBars = 32;
    private const int BarHeight = 20;
    private const int LongestLabel = 22;
    private const int LongestTick = 11;

    /// <summary>From the palette of Okabe and Ito, which readers with colour blindness can tell apart.</summary>
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#0072B2", "#E69F00", "#009E73", "#CC79A7", "#56B4E9", "#000000"],
        OxyColor.Parse
    );

    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Diamond,
        MarkerType.Triangle,
    ];
    private static readonly OxyColor Alert = OxyColor.Parse("#B02418");
    private static readonly OxyColor Grid = OxyColor.Parse("#E2E6EB");

    private int _drawn;

    public string PValues(BootstrapResult[] runs, double level)
    {
        if (runs[0].Fit.Model.Span is null)
        {
            return PValueBars(runs, level);
        }

        // The shortest windows start in the most periods, and come in the data's order.
        string[] starts = [.. runs.OrderBy(run => run.PeriodCount).Select(run => run.FirstPeriod!).Distinct()];
        int tickLength = Math.Min(LongestTick, starts.Max(start => start.Length));
        int labelsThatFit = 40 / (2 + tickLength);
        PlotModel model = Model(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = "First period of the window",
                Minimum = -0.7,
                Maximum = starts.Length - 0.3,
                MajorStep = ((starts.Length - 1) / labelsThatFit) + 1,
                MinorTickSize = 0,
                LabelFormatter = at => Label(starts.ElementAtOrDefault((int)Math.Round(at)) ?? "", LongestTick),
            },
            Values(AxisPosition.Left, "p-value", -0.03, 1.03)
        );
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopCenter,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendMargin = 0,
                LegendItemSpacing = 12,
            }
        );
        model.Annotations.Add(Rule(LineAnnotationType.Horizontal, level, LineStyle.Dash));
        var byLength = runs.GroupBy(run => run.PeriodCount).OrderBy(length => length.Key);
        foreach (IGrouping<int, BootstrapResult> length in byLength)
        {
            OxyColor colour = Colours[model.Series.Count % Colours.Length];
            var line = new LineSeries
            {
                Title = $"{length.Key} periods",
                Color = colour,
                MarkerFill = colour,
                MarkerType = Markers[model.Series.Count % Markers.Length],
                StrokeThickness = 1.5,
            };
            line.Points.AddRange(length.Select(PointOf).OrderBy(point => point.X));
            model.Series.Add(line);
        }

        return Svg(model, "p-value by window", Height);

        DataPoint PointOf(BootstrapResult run) => new(Array.IndexOf(starts, run.FirstPeriod), run.PValue!.Value);
    }

    public string Distribution(BootstrapResult run)
    {
        const int Bins = 40;
        double largest = Math.Max(run.Distribution!.Max(), run.Statistic);
        double top = 1.05 * Math.Max(1e-9, largest);
        double width = top / Bins;
        var histogram = new RectangleBarSeries
        {
            FillColor = Colours[0],
            StrokeColor = OxyColors.White,
            StrokeThickness = 0.5,
        };
        foreach (IGrouping<int, double> bin in run.Distribution!.GroupBy(value => (int)(value / width)))
        {
            double left = bin.Key * width;
            double right = (bin.Key + 1) * width;
            histogram.Items.Add(new RectangleBarItem(left, 0, right, bin.Count()));
        }

        PlotModel model = Model(
            new LinearAxis
            {
                Position = AxisPosition.Bottom,
                Title = $"Statistic; the sample's is {Report.Fixed(run.Statistic, 2)}",
                Minimum = -0.02 * top,
                Maximum = top,
                MinorTickSize = 0,
            },
            Values(AxisPosition.Left, "Replications", 0, double.NaN)
        );
        model.Series.Add(histogram);
        model.Annotations.Add(Rule(LineAnnotationType.Vertical, run.Statistic, LineStyle.Solid));
        return Svg(model, "Bootstrap distribution", Height);
    }

    public string Residuals(KsTestResult result)
    {
        OptionLayout layout = result.Fit.Model.Layout;
        double[] parts = [.. result.Residuals().Select(residual => residual.Contribution)];
        (string Label, double Value)[] bars = [.. result.Fit.Model.Situations.Zip(layout.Totals(parts))];
        string title = "Part of the statistic";
        if (bars.Length > MostBars)
        {
            bars = [.. bars.OrderByDescending(bar => bar.Value).Take(MostBars)];
            title += $", the {MostBars} largest";
        }

        return Svg(Bars(bars, title, double.NaN), "Residuals by period or menu", BarsHeight(bars.Length));
    }

    private string PValueBars(BootstrapResult[] runs, double level)
    {
        IEnumerable<BootstrapResult> smallest = runs.OrderBy(run => run.PValue).Take(MostBars);
        string title = runs.Length > MostBars ? $"p-value, the {MostBars} smallest" : "p-value";
        PlotModel model = Bars([.. smallest.Select(run => (run.Window, run.PValue!.Value))], title, 1);
        model.Annotations.Add(Rule(LineAnnotationType.Vertical, level, LineStyle.Dash));
        return Svg(model, "p-value by group", BarsHeight(runs.Length));
    }

    private static int BarsHeight(int bars) => 80 + (BarHeight * Math.Min(bars, MostBars));

    private static PlotModel Bars((string Label, double Value)[] bars, string title, double most)
    {
        var labels = new CategoryAxis
        {
            Position = AxisPosition.Left,
            StartPosition = 1,
            EndPosition = 0,
            TickStyle = TickStyle.None,
            GapWidth = 0.4,
        };
        labels.Labels.AddRange(bars.Select(bar => Label(bar.Label, LongestLabel)));
        PlotModel model = Model(labels, Values(AxisPosition.Bottom, title, 0, most));
        var series = new BarSeries { FillColor = Colours[0] };
        series.Items.AddRange(bars.Select(bar => new BarItem(bar.Value)));
        model.Series.Add(series);
        return model;
    }

    private static LinearAxis Values(AxisPosition position, string title, double least, double most) =>
        new()
        {
            Position = position,
            Title = title,
            Minimum = least,
            Maximum = most,
            MaximumPadding = 0.06,
            MinorTickSize = 0,
            IntervalLength = position == AxisPosition.Left ? 35 : 60,
            AxisTitleDistance = 8,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = Grid,
        };

    private static LineAnnotation Rule(LineAnnotationType direction, double at, LineStyle style) =>
        new()
        {
            Type = direction,
            X = at,
            Y = at,
            Color = Alert,
            LineStyle = style,
            StrokeThickness = 1.5,
        };

    private static PlotModel Model(params Axis[] axes)
    {
        var model = new PlotModel
        {
            Culture = CultureInfo.InvariantCulture,
            Background = OxyColors.White,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            PlotAreaBorderThickness = new OxyThickness(1, 0, 0, 1),
            Padding = new OxyThickness(12, 8, 18, 8),
        };
        Array.ForEach(axes, model.Axes.Add);
        return model;
    }

    /// <summary>
    /// OxyPlot reads ^{ and _{ as the start of a superscript or subscript, so a hair space goes between them.
    /// </summary>
    private static string Label(string text, int longest)
    {
        int half = longest / 2;
        string shortened = text.Length > longest ? $"{text[..half]}\u2026{text[^half..]}" : text;
        return ReportFile.Printable(shortened).Replace("{", "\u200A{", StringComparison.Ordinal);
    }

    private string Svg(PlotModel model, string description, int height)
    {
        XElement svg = XElement.Parse(
            SvgExporter.ExportToString(model, Width, height, isDocument: false, new RoomyMeasurer())
        );
        if (model.GetLastPlotException() is { } failure)
        {
            throw new RumTestException(
                Fault.WriteError,
                "ChartFailed",
                $"A chart could not be drawn: {failure.Message} Write the report as .md, .tex or .csv.",
                inner: failure
            );
        }

        svg.SetAttributeValue("viewBox", $"0 0 {Width} {height}");
        svg.SetAttributeValue("width", Width);
        svg.SetAttributeValue("height", height);
        svg.SetAttributeValue("role", "img");
        svg.SetAttributeValue("aria-label", description);
        foreach (XAttribute font in svg.Descendants().Attributes("font-family"))
        {
            font.Value = "Arial, Helvetica, sans-serif";
        }

        // Every chart numbers its clip paths from one, and a page has one set of ids.
        _drawn++;
        IEnumerable<XAttribute> links = svg.Descendants()
            .Attributes()
            .Where(attribute => attribute.Name == "id" || attribute.Name == "clip-path");
        foreach (XAttribute link in links)
        {
            link.Value = link.Value.Replace("clipPath", $"chart{_drawn}clip", StringComparison.Ordinal);
        }

        return svg.ToString(SaveOptions.DisableFormatting);
    }
}
