using System.Globalization;
using RumTest.Estimation;
using RumTest.Inference;
using RumTest.Models;
using RumTest.Patches;
using RumTest.Types;

namespace RumTest.Reports;

/// <summary>One option of a result, in words.</summary>
/// <param name="Name">The heading of its column.</param>
/// <param name="Value">What stands in that column.</param>
/// <param name="Phrase">The two together, for running text.</param>
/// <param name="IsUsual">Whether it goes without saying, unless other rows differ.</param>
internal sealed record Setting(string Name, string Value, string Phrase, bool IsUsual = false)
{
    public const string Data = "Data";

    /// <summary>The options that play a part in a result.</summary>
    public static Setting[] Of(object result)
    {
        UsedOptions used = UsedOptions.Of(result);
        return [.. OfData(used), .. OfEstimate(used), .. OfBootstrap(used), .. OfQuestion(used)];
    }

    public static Setting EstimatorOf(UsedOptions used)
    {
        string name = used.Estimator == nameof(Estimator.ControlFunction) ? "Control function" : used.Estimator!;
        string phrase = $"{name.ToLowerInvariant()} estimator";
        return used.Degree is int degree
            ? new("Estimator", $"{name}, degree {degree}", $"{phrase} of degree {degree}")
            : new("Estimator", name, phrase);
    }

    /// <summary>A number as the user gave it.</summary>
    public static string Plain(double? value) => value?.ToString("G12", CultureInfo.InvariantCulture) ?? "";

    private static IEnumerable<Setting> OfData(UsedOptions used)
    {
        if (used.Source is { } source)
        {
            yield return new(Data, source, $"data {source}", IsUsual: source == used.Test?.Window);
        }

        if (used.Group is { } group)
        {
            yield return new("Group", group, $"group {group}");
        }

        if (used.Window is { } window)
        {
            yield return new("Window", window, $"periods {window}");
        }

        if (used is { GoodCount: int count, Model.Words.Goods: string goods })
        {
            yield return new("Size", $"{count} {goods}", $"{count} {goods}");
        }

        if (used is { Test: { } test, Model: { } model })
        {
            string? variant = model.VariantOf(test);
            string value = variant is null ? test.Model : Wording.Capital(variant);
            yield return new("Model", value, variant ?? $"{test.Model.ToLowerInvariant()} model", variant is null);
        }

        if (used.Model?.TypeSet is { } types)
        {
            yield return TypesOf(types, used.Test?.Asked.Types?.ListHash);
        }

        if (used.Quantile is double quantile)
        {
            bool median = quantile == PatchOptions.DefaultQuantile;
            string phrase = median ? "median expenditure" : $"quantile {Plain(quantile)} of expenditure";
            yield return new("Quantile", Plain(quantile), phrase);
        }

        if (used.TieTolerance is double tolerance)
        {
            string shown = tolerance.ToString("G3", CultureInfo.InvariantCulture);
            bool usual = tolerance is 0 or PatchOptions.DefaultTieTolerance;
            yield return new("Tie tolerance", shown, $"tie tolerance {shown}", usual);
        }
    }

    private static Setting TypesOf(TypeSetLabel types, string? listHash)
    {
        if (types.Text is not { } text)
        {
            return new("Types", "All rational", "all rational types", IsUsual: true);
        }

        // Two lists of one length differ only in their hashes.
        string value = listHash is null ? text : $"{text} (list {listHash[..6]})";
        return new("Types", value, types.Count is null ? $"types: {value}" : value);
    }

    private static IEnumerable<Setting> OfEstimate(UsedOptions used)
    {
        if (used.Estimator is not null)
        {
            yield return EstimatorOf(used);
        }

        if (used.Weighted is bool weighted)
        {
            yield return weighted
                ? new("Survey weights", "Yes", "survey weights")
                : new("Survey weights", "No", "no survey weights", IsUsual: true);
        }

        if (used.Weighting is { } weighting)
        {
            yield return weighting == nameof(Weighting.Equal)
                ? new("Weighting", "Equal", $"{used.Situation}s weighted equally", IsUsual: true)
                : new("Weighting", "By sample size", $"{used.Situation}s weighted by sample size");
        }

        // What Auto picks changes with the size of the window, and changes no number.
        if (used.Test?.Asked.Pricing is PricingMethod pricing)
        {
            yield return new("Pricing", $"{pricing}", $"pricing {pricing}", IsUsual: pricing == PricingMethod.Auto);
        }
    }

    private static IEnumerable<Setting> OfBootstrap(UsedOptions used)
    {
        if (used.Bootstrap is not { } bootstrap)
        {
            yield break;
        }

        yield return CountOf("Replications", bootstrap.Replications, "replication");
        yield return SeedOf(bootstrap.Seed);
        yield return TauOf(bootstrap);
        yield return bootstrap.IsFromFit
            ? new("Resampling", "From the fit", "bootstrap drawn from the fitted model")
            : new("Resampling", "From the sample", "bootstrap drawn from the sample", IsUsual: true);
        yield return used.Clustered == true
            ? new("Clustered", "Yes", "bootstrap by clusters")
            : new("Clustered", "No", "no clusters", IsUsual: true);
        if (bootstrap.Tightening is { } tightening)
        {
            string phrase = $"{tightening.ToLowerInvariant()} tightening";
            yield return new("Tightening", tightening, phrase, IsUsual: !bootstrap.IsSampled);
        }

        if (bootstrap.Bound is BootstrapBound bound)
        {
            string phrase = bound switch
            {
                BootstrapBound.None => "every replication's statistic computed in full",
                BootstrapBound.Upper => "replications ended by upper bounds only",
                _ => "replications ended by bounds",
            };
            yield return new("Bound", $"{bound}", phrase, IsUsual: bound == BootstrapBound.Both);
        }
    }

    private static Setting CountOf(string name, int count, string noun) =>
        new(name, Report.Whole(count), Wording.Count(count, noun));

    private static Setting SeedOf(int seed) => new("Seed", Report.Whole(seed), $"seed {Report.Whole(seed)}");

    private static Setting TauOf(UsedBootstrap bootstrap) =>
        bootstrap switch
        {
            { TauRule: null } => new("Tau", Plain(bootstrap.Tau), $"tau {Plain(bootstrap.Tau)}"),
            { UsesPapersRule: true } => new("Tau", "Usual rule", "tau by the usual rule", IsUsual: true),
            { TauRule: nameof(TauRule.Cautious) } => new("Tau", "Cautious rule", "tau by the cautious rule"),
            _ => new("Tau", "By effective size", "tau by effective sample size"),
        };

    private static IEnumerable<Setting> OfQuestion(UsedOptions used)
    {
        if (used.Confidence is double confidence)
        {
            string level = $"{Plain(100 * confidence)}%";
            yield return new("Confidence", level, $"{level} confidence");
        }

        if (used.Demand is { } demand)
        {
            string prices = $"({string.Join(", ", demand.Prices.Select(price => Plain(price)))})";
            yield return new("New prices", prices, $"new prices {prices}");
            yield return new("Expenditure", Plain(demand.Expenditure), $"new expenditure {Plain(demand.Expenditure)}");
        }

        if (used.Population is { } population)
        {
            yield return new("Population", population, $"population {population}");
        }

        if (used.RandomChoosers is { } choosers)
        {
            yield return CountOf("Choosers", choosers.Replications, "random chooser");
            yield return SeedOf(choosers.Seed);
        }
    }
}
