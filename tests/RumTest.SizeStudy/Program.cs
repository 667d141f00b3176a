using System.Globalization;
using RumTest.SizeStudy;

// Arguments: the survey's folder, the runs per rate, and optionally a part of the names of the designs to run.
// With "coverage" before them, the study is that of the bounds' confidence intervals.
bool ofCoverage = args[0] == "coverage";
args = ofCoverage ? args[1..] : args;
int runs = int.Parse(args[1], CultureInfo.InvariantCulture);
string wanted = args.ElementAtOrDefault(2) ?? "";
if (ofCoverage)
{
    Console.WriteLine(CoverageDesign.Header);
    foreach (CoverageDesign design in StudyDesigns.ForCoverage(args[0]).Where(design => IsWanted(design.Name)))
    {
        Console.WriteLine(string.Join(Environment.NewLine, design.Simulate(runs)));
    }

    return;
}

// The small designs are quick, so they get five times the runs.
(SizeDesign Design, int Runs)[] designs =
[
    .. StudyDesigns.OnMenus().Concat(StudyDesigns.WithTies()).Select(design => (design, 5 * runs)),
    .. StudyDesigns.WithFewerTypes().Concat(StudyDesigns.OnTheSurvey(args[0])).Select(design => (design, runs)),
];

Console.WriteLine("| Design | Size | Unwarned | Power | Size, safer rule | Power | Size, papers' test | Size, short cycles | Power | Bound covers |");
Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
foreach ((SizeDesign design, int count) in designs.Where(row => IsWanted(row.Design.Name)))
{
    double?[] size = design.OfFullTest(irrational: false, count);
    double?[] power = design.OfFullTest(irrational: true, count);
    double?[] cycleSize = design.Types is null ? design.OfShortCycles(irrational: false, count) : [null, null];
    double?[] cyclePower = design.Types is null ? design.OfShortCycles(irrational: true, count) : [null, null];
    double? leastCoverage = new[] { cycleSize[1], cyclePower[1] }.Min();
    double?[] rates = [size[0], size[1], power[0], size[2], power[2], size[3], cycleSize[0], cyclePower[0], leastCoverage];
    IEnumerable<string?> cells = rates.Select(rate => rate?.ToString("F3", CultureInfo.InvariantCulture));
    Console.WriteLine($"| {design.Name} | {string.Join(" | ", cells)} |");
}

bool IsWanted(string name) => name.Contains(wanted, StringComparison.Ordinal);
