namespace RumTest.Reports;

/// <summary>The pictures of a web page. Only a few tests get their own, so that a long sweep stays small.</summary>
internal static class HtmlPictures
{
    private const int MostDetailed = 6;
    private const int MostComparisons = 12;
    private const int MostPanels = 25;

    public static void Write(Report report, TextWriter text)
    {
        if (report.Results.Count > 1)
        {
            Picture[] comparisons = [.. SweepPictures.Of(report).Take(MostComparisons + 1)];
            string cut = comparisons.Length > MostComparisons ? $"Only the first {MostComparisons} are shown." : "";
            WriteSection(text, "The tests side by side", cut, comparisons.Take(MostComparisons).ToArray());
        }

        KsTestResult[] strongest =
        [
            .. report
                .Results.OrderBy(result => (result as BootstrapResult)?.PValueUpper ?? 2)
                .ThenByDescending(result => result.Statistic)
                .Take(MostDetailed),
        ];
        string selection =
            strongest.Length < report.Results.Count
                ? $"These are the {MostDetailed} tests with the smallest p-values, or else the largest statistics."
                : "";
        Picture[] ofData = [.. strongest.Take(1).SelectMany(test => OverviewOf(test).Concat(PatchesOf(test)))];
        WriteSection(text, "The data", "", ofData);
        Picture[][] fits = Array.ConvertAll(strongest, test => ResultPictures.Of(test, report.NameOf(test)).ToArray());
        WriteSection(text, "The fit", selection, fits);
        WriteSection(text, "The estimates in pictures", "", Gallery.OfEstimates(report).ToArray());
    }

    private static Picture[] OverviewOf(KsTestResult result) =>
        [OverviewPicture.Of(result.Fit.Domain.Overview(result.Fit.Counts), ResultPictures.NameOf(result))];

    private static Picture[] PatchesOf(KsTestResult result) =>
        result.Geometry is { GoodCount: <= PatchPicture.MostGoods, PeriodCount: <= MostPanels } patches
            ? [PatchPicture.Of(patches.Distinct, RunContext.Silent)]
            : [];

    private static void WriteSection(TextWriter text, string heading, string note, params Picture[][] groups)
    {
        if (groups.Any(pictures => pictures.Length > 0))
        {
            text.WriteLine($"<h2>{heading}</h2>\n{Note(note)}");
            Array.ForEach(groups, pictures => WriteGroup(text, pictures));
        }
    }

    private static void WriteGroup(TextWriter text, Picture[] pictures)
    {
        text.WriteLine("<div class=\"charts\">");
        foreach (Picture picture in pictures)
        {
            string style = picture.Drawing.Width > Picture.Width ? " class=\"wide\"" : "";
            text.WriteLine($"<figure{style}><figcaption>{HtmlReport.Escape(picture.Title)}</figcaption>");
            text.WriteLine($"{SvgFormat.Of(picture.Drawing, picture.Title)}\n{Note(picture.Note)}</figure>");
        }

        text.WriteLine("</div>");
    }

    private static string Note(string note) =>
        note.Length == 0 ? "" : $"<p class=\"note\">{HtmlReport.Escape(note)}</p>";
}
