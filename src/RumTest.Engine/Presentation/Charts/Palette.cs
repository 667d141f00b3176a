using OxyPlot;

namespace RumTest.Presentation;

/// <summary>The colours of all pictures. Hue never carries a meaning that lightness or shape does not.</summary>
internal static class Palette
{
    public static readonly OxyColor Ink = OxyColor.Parse("#1C2430");
    public static readonly OxyColor Muted = OxyColor.Parse("#55606E");
    public static readonly OxyColor Faint = OxyColor.Parse("#AAB3BE");
    public static readonly OxyColor Grid = OxyColor.Parse("#E2E6EB");
    public static readonly OxyColor Main = OxyColor.Parse("#0072B2");
    public static readonly OxyColor Alert = OxyColor.Parse("#B02418");
    public static readonly double[] Dashed = [5, 3];

    /// <summary>From the palette of Okabe and Ito, which readers with colour blindness can tell apart.</summary>
    public static readonly OxyColor[] Series = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#000000"],
        OxyColor.Parse
    );

    /// <summary>From nearly white at 0 to a blue at 1 on which ink can still be read.</summary>
    public static OxyColor Shade(double depth) =>
        OxyColor.Interpolate(OxyColor.Parse("#F3F8FC"), OxyColor.Parse("#5BA3D6"), depth);
}
