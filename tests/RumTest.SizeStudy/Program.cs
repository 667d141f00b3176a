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

Console.WriteLine(
    "| Design | Size | Unwarned | Power | Size, safer rule | Power | Size, papers' test | Size, short cycles | Power | Bound covers |"
);
Console.WriteLine("|---|---|---|---|---|---|---|---|---|---|");
foreach ((SizeDesign design, int count) in designs.Where(row => IsWanted(row.Design.Name)))
{
    Rates size = design.Simulate(irrational: false, count);
    Rates power = design.Simulate(irrational: true, count);
    (double? cycleSize, double? coversNone) = design.SimulateShortCycles(irrational: false, count);
    (double? cyclePower, double? coversSome) = design.SimulateShortCycles(irrational: true, count);
    double? leastCoverage = new[] { coversNone, coversSome }.Min();
    double?[] rates =
    [
        size.Default,
        size.Unwarned,
        power.Default,
        size.SaferRule,
        power.SaferRule,
        size.Papers,
        cycleSize,
        cyclePower,
        leastCoverage,
    ];
    IEnumerable<string?> cells = rates.Select(rate => rate?.ToString("F3", CultureInfo.InvariantCulture));
    Console.WriteLine($"| {design.Name} | {string.Join(" | ", cells)} |");
}

bool IsWanted(string name) => name.Contains(wanted, StringComparison.Ordinal);
