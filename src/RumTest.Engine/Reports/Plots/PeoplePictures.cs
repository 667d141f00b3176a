using RumTest.Inference;

namespace RumTest.Reports.Plots;

/// <summary>A histogram of each index that was measured, in each data set.</summary>
internal static class PeoplePictures
{
    public static IEnumerable<Picture> Of(RationalityIndices[] people)
    {
        PeopleTables.Spread[] spreads = PeopleTables.Spreads(people, new SettingComparison(people));
        RationalityIndices[] sets = [.. spreads.Select(spread => spread.First).Distinct()];
        var names = ItemNames.WithOptions(sets, person => person.Group);
        foreach (PeopleTables.Spread spread in spreads.Where(spread => spread.Proven.Length > 0))
        {
            double[] values = [.. spread.Proven.Order()];
            string note = $"The median is {spread.Show(PeopleTables.Median)}, ";
            note += $"and it is exactly 1 for {values.Count(value => value == 1)} of {spread.Count}.";
            note += spread.Untested == 0 ? "" : $" Left out, as they could not have failed: {spread.Untested}.";
            note += values.Length == spread.Count ? "" : $" Not drawn, for want of a value: {spread.Count - values.Length}.";
            string set = names.Of(spread.First);
            string title = set.Length == 0 ? $"{spread.Title}, by person" : $"{spread.Title}, by person: {set}";
            yield return new Picture(title, note, Frame.Histogram(values, 1, spread.Title, "People").Drawing);
        }
    }
}
