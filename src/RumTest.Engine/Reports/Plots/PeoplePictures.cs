using RumTest.Inference;

namespace RumTest.Reports.Plots;

/// <summary>A histogram of each index that was measured.</summary>
internal static class PeoplePictures
{
    private static readonly (string Name, Func<RationalityIndices, double?> Of)[] Indices =
    [
        ("Afriat's index", person => person.Afriat),
        ("Houtman-Maks index", person => person.HoutmanMaks),
        ("Varian's index", person => person.Varian),
        ("Bronars' power", person => person.Power),
    ];

    public static IEnumerable<Picture> Of(RationalityIndices[] people)
    {
        int groups = people.DistinctBy(person => person.Group).Count();
        foreach ((string name, Func<RationalityIndices, double?> of) in Indices)
        {
            double[] values = [.. people.Select(of).OfType<double>().Order()];
            if (values.Length == 0)
            {
                continue;
            }

            double median = (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
            string note = $"The median is {Lettering.Number(median, "F3")}, ";
            note += $"and it is exactly 1 for {values.Count(value => value == 1)} of {values.Length}.";
            int without = people.Length - values.Length;
            note += without == 0 ? "" : $" Left out for want of a value: {without}.";
            note += groups == 1 ? "" : $" The {groups} groups are pooled.";
            yield return new Picture($"{name}, by person", note, Frame.Histogram(values, 1, name, "People").Drawing);
        }
    }
}
