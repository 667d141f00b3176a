using static RumTest.Presentation.ReportColumn;

namespace RumTest.Questions;

internal sealed class IndexLayout : PeopleLayout<RationalityIndices>
{
    private static readonly Measure[] Measures =
    [
        new("Afriat", "Afriat's index", person => (person.Afriat, person.Afriat)),
        new("Houtman-Maks", "Houtman-Maks index", person => (person.HoutmanMaksLower, person.HoutmanMaksUpper)),
        new("Varian", "Varian's index", person => (person.VarianLower, person.Varian ?? person.VarianUpper)),
        new("Bronars power", "Bronars' power", person => (person.Power, person.Power)),
    ];

    protected override int Place => 60;

    protected override ReportPart Tabulate(RationalityIndices[] rows, SettingComparison settings, double level)
    {
        Spread[] spreads = Spreads(rows, settings);
        ReportColumn[] summary =
        [
            Text(settings.GroupColumn ?? "Group", spreads, row => row.First.Group),
            .. settings.Columns(Array.ConvertAll(spreads, row => row.First)),
            Text("Index", spreads, row => row.Name),
            Number("People", spreads, row => row.Count, 0),
            Number("Mean", spreads, row => row.Show(values => values.Average())),
            Number("Minimum", spreads, row => row.Show(values => values.Min())),
            Number("Median", spreads, row => row.Show(Median)),
            Number("Maximum", spreads, row => row.Show(values => values.Max())),
        ];
        ReportColumn[] everyone =
        [
            Text(settings.GroupColumn ?? "Group", rows, person => person.Group),
            Text("Person", rows, person => person.Cluster),
            .. settings.Columns(rows),
            Number("Choices", rows, person => person.ChoiceCount, 0),
            Text("Can fail", rows, person => YesOrNo(person.CanFail)),
            .. Measures.Select(measure => Number(measure.Name, rows, person => Range(measure.Bounds(person)))),
        ];
        ReportTable[] tables =
        [
            new("Indices of rationality", summary),
            new("Each person's indices", everyone) { IsListing = true },
        ];
        return new("indices", "People's indices", tables, NotesOn(rows));
    }

    protected override IEnumerable<Picture> Draw(RationalityIndices[] answers, double level)
    {
        Spread[] spreads = Spreads(answers, new SettingComparison(answers));
        RationalityIndices[] sets = [.. spreads.Select(spread => spread.First).Distinct()];
        var names = ItemNames.WithOptions(sets, person => person.Group);
        foreach (Spread spread in spreads.Where(spread => spread.Proven.Length > 0))
        {
            double[] values = [.. spread.Proven.Order()];
            string note = $"The median is {spread.Show(Median)}, ";
            note += $"and it is exactly 1 for {values.Count(value => value == 1)} of {spread.Count}.";
            note += spread.Untested == 0 ? "" : $" Left out, as they could not have failed: {spread.Untested}.";
            note +=
                values.Length == spread.Count ? "" : $" Not drawn, for want of a value: {spread.Count - values.Length}.";
            string set = names.Of(spread.First);
            string title = set.Length == 0 ? $"{spread.Title}, by person" : $"{spread.Title}, by person: {set}";
            yield return new Picture(title, note, Frame.Histogram(values, 1, spread.Title, "People").Drawing);
        }
    }

    /// <summary>The summary and its pictures both come from these, so that they agree.</summary>
    private static Spread[] Spreads(RationalityIndices[] people, SettingComparison settings) =>
        [
            .. from set in Sets(people, person => person.DataSetId, settings)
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

    private static double Median(double[] values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }

    private static bool IsOpen((double? Lower, double? Upper) bounds) => bounds.Lower != bounds.Upper;

    /// <summary>A value, or its bounds rounded outwards.</summary>
    private static string Range((double? Lower, double? Upper) bounds)
    {
        if (bounds is not (double lower, double upper) || !IsOpen(bounds))
        {
            return Figures.Fixed(bounds.Lower, Decimals);
        }

        double least = Math.Round(lower, Decimals, MidpointRounding.ToNegativeInfinity);
        double most = Math.Round(upper, Decimals, MidpointRounding.ToPositiveInfinity);
        return $"{Figures.Fixed(least, Decimals)} to {Figures.Fixed(most, Decimals)}";
    }

    /// <summary>An index by its bounds, which are equal once it is proven and null when it was not asked for.</summary>
    private sealed record Measure(
        string Name,
        string Title,
        Func<RationalityIndices, (double? Lower, double? Upper)> Bounds
    );

    /// <summary>One index over those who can fail. Bounds stand in where it is unproven, so nobody drops out.</summary>
    private sealed class Spread(RationalityIndices[] people, Measure measure)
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
