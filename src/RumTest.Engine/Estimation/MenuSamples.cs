using RumTest.Data;

namespace RumTest.Estimation;

/// <summary>The frequencies of choices from menus.</summary>
internal static class MenuSamples
{
    /// <summary>The options of a menu are its alternatives, in order.</summary>
    public static ChoiceSample Of(ChoiceData data, OptionLayout layout)
    {
        var counts = new long[layout.OptionCount];
        var menus = new Observations[data.MenuCount];
        for (int t = 0; t < menus.Length; t++)
        {
            MenuSample menu = data.Samples[t];
            int[] places = Array.ConvertAll(menu.Choices, choice => menu.Members.PlaceOf(choice.Alternative));
            for (int i = 0; i < places.Length; i++)
            {
                counts[layout.Start(t) + places[i]] += menu.Choices[i].Count;
            }

            menus[t] = new Observations
            {
                Label = data.Menus[t],
                Group = places,
                GroupCount = layout.Size(t),
                Weight = Array.ConvertAll(menu.Choices, choice => (double)choice.Count),
                Repeats = Array.ConvertAll(menu.Choices, choice => choice.Count),
                Cluster = Array.ConvertAll(menu.Choices, choice => choice.Cluster),
            };
        }

        if (!data.HasClusters)
        {
            return CountSample.Of(layout, data.Menus, counts);
        }

        // Each option is a group of its own.
        int[] optionOfGroup = [.. Enumerable.Range(0, layout.OptionCount)];
        return HouseholdSample.Of(layout, menus, optionOfGroup, counts, Estimator.Frequency, degree: null);
    }
}
