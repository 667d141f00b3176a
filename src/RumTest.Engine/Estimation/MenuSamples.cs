namespace RumTest.Estimation;

/// <summary>The frequencies of choices from menus.</summary>
internal static class MenuSamples
{
    public static long[] CountsOf(ChoiceData data, OptionLayout layout)
    {
        var counts = new long[layout.OptionCount];
        foreach (int t in layout.Situations)
        {
            MenuSample menu = data.Samples[t];
            for (int entry = 0; entry < menu.Choices.Length; entry++)
            {
                counts[layout.Start(t) + menu.PlaceOf(entry)] += menu.Choices[entry].Count;
            }
        }

        return counts;
    }

    public static ChoiceSample Of(ChoiceData data, OptionLayout layout)
    {
        long[] counts = CountsOf(data, layout);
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

    /// <summary>
    /// The papers' rule ignores the noise that weights add, and then rejects a tenth of rational samples.
    /// </summary>
    public static TauRule UsualTauRule(ChoiceData data) =>
        data.Samples.Any(HasUnequalWeights) ? TauRule.Cautious : TauRule.Paper;

    private static bool HasUnequalWeights(MenuSample menu) =>
        menu.Cells is not null || (menu.Weights is { } weights && weights.Min() != weights.Max());

    /// <summary>A cluster is resampled whole, so its like choices can share a row.</summary>
    private static Observations ByCluster(MenuSample menu, string label) =>
        new()
        {
            Label = label,
            Group = [.. menu.Choices.Select((_, entry) => menu.PlaceOf(entry))],
            GroupCount = menu.Options.Length,
            Weight = [.. menu.Choices.Select((choice, entry) => choice.Count * (menu.Weights?[entry] ?? 1))],
            Repeats = Array.ConvertAll(menu.Choices, choice => choice.Count),
            Cluster = Array.ConvertAll(menu.Choices, choice => choice.Cluster),
            Cells = menu.Cells?.Rows([.. Enumerable.Range(0, menu.Choices.Length)], entry => menu.Choices[entry].Count),
        };

    /// <summary>A row for each choice, as each is resampled by itself.</summary>
    private static Observations OneByOne(MenuSample menu, string label)
    {
        int[] entries = [.. menu.Choices.SelectMany((choice, entry) => Enumerable.Repeat(entry, (int)choice.Count))];
        return new Observations
        {
            Label = label,
            Group = Array.ConvertAll(entries, menu.PlaceOf),
            GroupCount = menu.Options.Length,
            Weight = Array.ConvertAll(entries, entry => menu.Weights![entry]),
            Cells = menu.Cells?.Rows(entries, _ => 1),
        };
    }
}
