using System.Text.RegularExpressions;

namespace RumTest.Tests.Studies;

public sealed partial class ReportTests
{
    private const string Label = "=<b>x_{1}|*a*\\input{y}$%\u0001";

    private static readonly BudgetData Data = Designs.Data([
        .. Designs.Small(1, goods: 3).Samples.Select(sample => sample with { Label = Label + sample.Label }),
    ]);

    private static readonly KsTestResult[] Results =
    [
        .. BudgetWindows
            .Sliding(Data, 4, 1)
            .Select(window => window.Test().PValue(new() { Replications = 200, Bound = BootstrapBound.None })),
    ];

    [Theory]
    [InlineData(".html", "=&lt;b&gt;x_{1}|*a*\\input{y}$% 1", "<b>")]
    [InlineData(".md", @"| =\<b\>x\_\{1\}\|\*a\*\\input\{y\}\$% 1 |", "<b>")]
    [InlineData(
        ".tex",
        @"=\textless{}b\textgreater{}x\_\{1\}\textbar{}*a*\textbackslash{}input\{y\}\$\% 1–",
        @"\input{"
    )]
    [InlineData(".csv", "\n'=<b>", "\n=")]
    public void Labels_stay_text(string extension, string expected, string alive)
    {
        string text = Write(extension, new Report(Results, Label, 0.05));
        Assert.Contains(expected, text);
        Assert.DoesNotContain(alive, text);
    }

    [Fact]
    public void The_page_is_self_contained_with_its_charts_and_cautions()
    {
        string page = Write(".html", new Report(Results, "Title", 0.05));

        // The p-values, the crossings and the patches; then each test's fit and distribution, and its misfit if it has one.
        Assert.Equal(3 + (2 * Results.Length) + Results.Count(result => result.Statistic > 0), Regex.Count(page, "<svg"));
        Assert.DoesNotMatch("<script|src=|href=|<link", page);
        string[] ids = [.. Id().Matches(page).Select(id => id.Value)];
        Assert.Equal(ids.Length, ids.Distinct().Count());
        Assert.Matches("(?s)not proof of rationality.*dependent tests", page);
    }

    [Theory]
    [InlineData(0, 1000, "is rejected at the 5% level (p < 0.001)")]
    [InlineData(50, 1000, "is rejected at the 5% level (p = 0.050)")]
    [InlineData(51, 1000, "is not rejected at the 5% level (p = 0.051)")]
    [InlineData(10, 500, "no verdict")]
    [InlineData(0, 990, "is rejected at the 5% level (p = 0 to 0.010)")]
    [InlineData(100, 500, "is not rejected at the 5% level (p = 0.100 to 0.600)")]
    public void The_verdict_follows_the_p_value(int atLeast, int completed, string verdict)
    {
        var run = new BootstrapResult(
            Results[0],
            new BootstrapOutcome
            {
                Asked = new(),
                AtLeast = atLeast,
                Completed = completed,
            },
            default
        );
        Assert.Contains(verdict, new Report([run], "", 0.05).Verdict);
    }

    private static string Write(string extension, Report report)
    {
        using var text = new StringWriter();
        ReportFile.WriterFor("report" + extension)(report, text);
        return text.ToString();
    }

    [GeneratedRegex(" id=\"[^\"]+\"")]
    private static partial Regex Id();
}
