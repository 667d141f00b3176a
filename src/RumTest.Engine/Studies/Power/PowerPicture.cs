namespace RumTest.Studies;

/// <summary>How often the test rejects, against what the studies vary.</summary>
internal static class PowerPicture
{
    private static readonly Variable Share = new("Share of irrational people", study => study.IrrationalShare);
    private static readonly Variable Size = new("Sample size", study => study.SampleSize);
    private static readonly Variable Distance = new("Squared distance from rationality", study => study.SquaredDistance);

    public static Picture Of(PowerResult[] all)
    {
        PowerResult[] studies = Array.FindAll(all, study => study.RejectionRate is not null);
        if (studies.Length == 0)
        {
            return new Picture("Power", "No run was completed.", new Drawing(Picture.Width, 1));
        }

        Variable across = Array.Find([Share, Size, Distance], variable => variable.VariesIn(studies)) ?? Size;
        var names = new ItemNames<PowerResult>(
            studies,
            study => study.Window,
            study => study.TypeSet,
            study => study.Estimator,
            study => across == Size ? PopulationOf(study) : $"sample size {study.SampleSize}",
            study => study.TauRule is { } rule ? $"tau rule {rule}" : $"tau {Lettering.Number(study.Tau, "G3")}",
            study => $"level {Lettering.Number(study.Level, "G4")}"
        );
        Curve[] curves = [.. studies.GroupBy(names.Of).SelectMany(alike => CurvesOf(alike, across))];
        double top = Frame.Above(studies.Max(study => across.Of(study)!.Value));
        double? level = studies.DistinctBy(study => study.Level).Count() == 1 ? studies[0].Level : null;
        Drawing drawing = CurveChart.Of(
            curves,
            Frame.Scale(across.Title, -0.03 * top, top),
            Frame.Scale("Rejection rate", -0.03, 1.03),
            level
        );
        string note = "Whiskers reach two standard errors of the simulation.";
        note += level is null ? "" : " The dashed line is the level.";
        note += studies.Length == all.Length ? "" : $" Studies without a completed run: {all.Length - studies.Length}.";
        return new Picture(names.Title("Power"), note, drawing);
    }

    private static string PopulationOf(PowerResult study) =>
        study.IrrationalShare is double share
            ? $"irrational share {Lettering.Number(share, "G4")}"
            : $"squared distance {Lettering.Number(study.SquaredDistance, "G3")}";

    /// <summary>A second study at the same place starts another curve, so that no line doubles back.</summary>
    private static IEnumerable<Curve> CurvesOf(IGrouping<string, PowerResult> alike, Variable across) =>
        alike
            .Select(across.PointOf)
            .GroupBy(point => point.X)
            .SelectMany(place => place.Select((point, repeat) => (Point: point, Repeat: repeat)))
            .GroupBy(numbered => numbered.Repeat, numbered => numbered.Point)
            .Select(points => new Curve(alike.Key, [.. points]));

    private sealed record Variable(string Title, Func<PowerResult, double?> Of)
    {
        public CurvePoint PointOf(PowerResult study) =>
            new(Of(study)!.Value, study.RejectionRate!.Value, 2 * study.StandardError!.Value);

        public bool VariesIn(PowerResult[] studies) =>
            studies.All(study => Of(study) is not null) && studies.DistinctBy(Of).Count() > 1;
    }
}
