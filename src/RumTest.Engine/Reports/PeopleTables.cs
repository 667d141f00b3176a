using RumTest.Inference;
using static RumTest.Reports.ReportColumn;

namespace RumTest.Reports;

/// <summary>People's axioms and indices: a summary for each data set and set of options, and then everyone.</summary>
internal static class PeopleTables
{
    private const int Decimals = 3;

    private static readonly Axiom[] Axioms =
    [
        new("WARP", person => person.Warp, person => person.CanFailWarp),
        new("SARP", person => person.Sarp, person => person.CanFailSarp),
        new("GARP", person => person.Garp, person => person.CanFail),
    ];

    private static readonly Measure[] Measures =
    [
        new("Afriat", "Afriat's index", person => (person.Afriat, person.Afriat)),
        new("Houtman-Maks", "Houtman-Maks index", person => (person.HoutmanMaksLower, person.HoutmanMaksUpper)),
        new("Varian", "Varian's index", person => (person.VarianLower, person.Varian ?? person.VarianUpper)),
        new("Bronars power", "Bronars' power", person => (person.Power, person.Power)),
    ];

    public static IEnumerable<ReportPart> Of(IReadOnlyList<object> inputs) =>
        [
            .. EstimateTables.Part<RevealedPreference>(inputs, OfAxioms),
            .. EstimateTables.Part<RationalityIndices>(inputs, OfIndices),
        ];

    private static ReportPart OfAxioms(RevealedPreference[] people, SettingComparison settings)
    {
        RevealedPreference[][] sets = Sets(people, person => person.Panel, settings);
        ReportColumn[] summary =
        [
            Text("Group", sets, set => set[0].Group),
            .. settings.Columns(Array.ConvertAll(sets, set => set[0])),
            Number("People", sets, set => set.Length, 0),
            Number("Can fail", sets, set => set.Count(person => person.CanFail), 0),
            .. Axioms.Select(axiom => Number(axiom.Name, sets, set => PassRate(set, axiom))),
        ];
        ReportColumn[] everyone =
        [
            Text("Group", people, person => person.Group),
            Text("Person", people, person => person.Cluster),
            .. settings.Columns(people),
            Number("Choices", people, person => person.ChoiceCount, 0),
            Text("Can fail", people, person => YesOrNo(person.CanFail)),
            .. Axioms.Select(axiom => Text(axiom.Name, people, person => YesOrNo(axiom.Holds(person)))),
        ];
        ReportTable[] tables =
        [
            new("Shares of people who satisfy the axioms", summary),
            new("Each person's axioms", everyone) { IsListing = true },
        ];
        const string Notes =
            "The weak, strong and generalised axioms of revealed preference (Varian 1982). Each share is among the "
            + "people for whom some choices would have broken that axiom. Can fail counts them for GARP.";
        return new("axioms", "People's axioms", tables, Notes);
    }

    private static ReportPart OfIndices(RationalityIndices[] people, SettingComparison settings)
    {
        Spread[] rows = Spreads(people, settings);
        ReportColumn[] summary =
        [
            Text("Group", rows, row => row.First.Group),
            .. settings.Columns(Array.ConvertAll(rows, row => row.First)),
            Text("Index", rows, row => row.Name),
            Number("People", rows, row => row.Count, 0),
            Number("Mean", rows, row => row.Show(values => values.Average())),
            Number("Minimum", rows, row => row.Show(values => values.Min())),
            Number("Median", rows, row => row.Show(Median)),
            Number("Maximum", rows, row => row.Show(values => values.Max())),
        ];
        ReportColumn[] everyone =
        [
            Text("Group", people, person => person.Group),
            Text("Person", people, person => person.Cluster),
            .. settings.Columns(people),
            Number("Choices", people, person => person.ChoiceCount, 0),
            Text("Can fail", people, person => YesOrNo(person.CanFail)),
            .. Measures.Select(measure => Number(measure.Name, people, person => Range(measure.Bounds(person)))),
        ];
        ReportTable[] tables =
        [
            new("Indices of rationality", summary),
            new("Each person's indices", everyone) { IsListing = true },
        ];
        return new("indices", "People's indices", tables, NotesOn(people));
    }

    /// <summary>The summary and its pictures both come from these, so that they agree.</summary>
    public static Spread[] Spreads(RationalityIndices[] people, SettingComparison settings) =>
        [
            .. from set in Sets(people, person => person.Panel, settings)
            from measure in Measures
            where set.Any(person => measure.Bounds(person).Lower is not null)
            select new Spread(set, measure),
        ];

    private static string NotesOn(RationalityIndices[] people)
    {
        string notes = "An index is 1 for a person who satisfies GARP.";
        if (people.Any(person => person.Power is not null))
        {
            notes += " Bronars power is the share of random choosers who fail GARP in a person's place.";
        }

        int untested = people.Count(person => !person.CanFail);
        if (untested > 0)
        {
            notes += $" The summary leaves out the {untested} of {people.Length} who could not have failed GARP.";
        }

        bool unproven = people.Any(person => Measures.Select(one => one.Bounds(person)).Any(IsOpen));
        return unproven ? $"{notes} A range holds a value that was not proven within the time limit." : notes;
    }

    /// <summary>People are never pooled across data sets, even those of one name.</summary>
    private static T[][] Sets<T>(T[] people, Func<T, Panel> panelOf, SettingComparison settings)
        where T : class =>
        [
            .. people
                .GroupBy(person => (panelOf(person).Data, string.Join('\0', settings.DifferingOf(person))))
                .Select(set => set.ToArray()),
        ];

    /// <summary>Among those who can fail it, with their number where that is not GARP's. Null when nobody can.</summary>
    private static string? PassRate(RevealedPreference[] people, Axiom axiom)
    {
        RevealedPreference[] tested = [.. people.Where(axiom.CanFail)];
        if (tested.Length == 0)
        {
            return null;
        }

        string rate = Report.Fixed((double)tested.Count(axiom.Holds) / tested.Length, Decimals);
        return tested.Length == people.Count(person => person.CanFail) ? rate : $"{rate} of {tested.Length}";
    }

    public static double Median(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static string YesOrNo(bool holds) => holds ? "yes" : "no";

    private static bool IsOpen((double? Lower, double? Upper) bounds) => bounds.Lower != bounds.Upper;

    /// <summary>A value, or its bounds rounded outwards.</summary>
    private static string Range((double? Lower, double? Upper) bounds)
    {
        if (bounds is not (double lower, double upper) || !IsOpen(bounds))
        {
            return Report.Fixed(bounds.Lower, Decimals);
        }

        double least = Math.Round(lower, Decimals, MidpointRounding.ToNegativeInfinity);
        double most = Math.Round(upper, Decimals, MidpointRounding.ToPositiveInfinity);
        return $"{Report.Fixed(least, Decimals)} to {Report.Fixed(most, Decimals)}";
    }

    private sealed record Axiom(string Name, Func<RevealedPreference, bool> Holds, Func<RevealedPreference, bool> CanFail);

    /// <summary>An index by its bounds, which are equal once it is proven and null when it was not asked for.</summary>
    internal sealed record Measure(string Name, string Title, Func<RationalityIndices, (double? Lower, double? Upper)> Bounds);

    /// <summary>One index over those who can fail. Bounds stand in where it is unproven, so nobody drops out.</summary>
    internal sealed class Spread(RationalityIndices[] people, Measure measure)
    {
        private readonly (double? Lower, double? Upper)[] _bounds =
        [
            .. people.Where(person => person.CanFail).Select(measure.Bounds).Where(bounds => bounds.Lower is not null),
        ];

        public RationalityIndices First { get; } = people[0];

        public string Name { get; } = measure.Name;

        public string Title { get; } = measure.Title;

        public int Count => _bounds.Length;

        /// <summary>The people who could not have failed.</summary>
        public int Untested { get; } = people.Count(person => !person.CanFail);

        public double[] Proven => [.. _bounds.Where(bounds => !IsOpen(bounds)).Select(bounds => bounds.Lower!.Value)];

        public string Show(Func<double[], double> summarise)
        {
            double[] lower = Array.ConvertAll(_bounds, bounds => bounds.Lower!.Value);
            double[] upper = Array.ConvertAll(_bounds, bounds => bounds.Upper!.Value);
            return Count == 0 ? "" : Range((summarise(lower), summarise(upper)));
        }
    }
}
