namespace RumTest.Estimation;

/// <summary>The frequencies of choices from menus.</summary>
internal static class MenuSamples
{
    /// <summary>The options of a menu are its alternatives, in order.</summary>
    public static ChoiceSample Of(ChoiceData data, OptionLayout layout)
    {
        var counts = new long[layout.OptionCount];
        foreach (int t in layout.Situations)
        {
            MenuSample menu = data.Samples[t];
            foreach (MenuChoice choice in menu.Choices)
            {
                counts[layout.Start(t) + menu.Members.PlaceOf(choice.Alternative)] += choice.Count;
            }
        }

        if (!data.HasClusters && !data.Samples.Any(HasUnequalWeights))
        {
            return CountSample.Of(layout, data.Menus, counts);
        }

        if (!data.HasClusters && data.SampleSize > Limits.Rows)
        {
            throw new RumTestException(
                Fault.LimitExceeded,
                "TooManyRows",
                $"{data}: weighted choices are resampled one by one, and there are more than {Limits.Rows:N0}, the limit. "
                    + "Check that -CountColumn holds the choices that were observed, or give -WeightColumn ''."
            );
        }

        // Each option is a group of its own.
        Func<MenuSample, string, Observations> observe = data.HasClusters ? ByCluster : OneByOne;
        Observations[] menus = [.. data.Samples.Zip(data.Menus, observe)];
        int[] optionOfGroup = [.. Enumerable.Range(0, layout.OptionCount)];
        var sample = HouseholdSample.Of(layout, menus, optionOfGroup, counts, Estimator.Frequency, degree: null);
        sample.Caution = FewHouseholds.CautionOnMenus(sample);
        sample.UsualTauRule = UsualTauRule(data);
        return sample;
    }

    /// <summary>The papers' rule ignores the noise that weights add, and then rejects a tenth of rational samples.</summary>
    public static TauRule UsualTauRule(ChoiceData data) =>
        data.Samples.Any(HasUnequalWeights) ? TauRule.Cautious : TauRule.Paper;

    private static bool HasUnequalWeights(MenuSample menu) =>
        menu.Weights is { } weights && weights.Min() != weights.Max();

    /// <summary>A cluster is resampled whole, so its like choices can share a row.</summary>
    private static Observations ByCluster(MenuSample menu, string label) =>
        new()
        {
            Label = label,
            Group = Array.ConvertAll(menu.Choices, choice => menu.Members.PlaceOf(choice.Alternative)),
            GroupCount = menu.Members.Size(),
            Weight = [.. menu.Choices.Select((choice, entry) => choice.Count * (menu.Weights?[entry] ?? 1))],
            Repeats = Array.ConvertAll(menu.Choices, choice => choice.Count),
            Cluster = Array.ConvertAll(menu.Choices, choice => choice.Cluster),
        };

    /// <summary>A row for each choice, as each is resampled by itself.</summary>
    private static Observations OneByOne(MenuSample menu, string label)
    {
        int[] entries = [.. menu.Choices.SelectMany((choice, entry) => Enumerable.Repeat(entry, (int)choice.Count))];
        return new Observations
        {
            Label = label,
            Group = Array.ConvertAll(entries, entry => menu.Members.PlaceOf(menu.Choices[entry].Alternative)),
            GroupCount = menu.Members.Size(),
            Weight = Array.ConvertAll(entries, entry => menu.Weights![entry]),
        };
    }
}
