namespace RumTest.Questions;

/// <summary>A bound at some prices.</summary>
internal interface IBudgetBound : IBound
{
    LabelList Goods { get; }

    NumberList Prices { get; }

    NumberList? PriceFactor { get; }
}

/// <summary>
/// Names bounds by the prices that differ between them, and draws them against a factor where just one varies.
/// </summary>
internal abstract class BudgetBoundLayout<T>(string key, string caption, string notes, string axis)
    : BoundLayout<T>(key, caption, notes, axis)
    where T : class, IBudgetBound
{
    /// <summary>What else is part of the question, in a few words. Null for nothing.</summary>
    protected virtual string? RestOf(T bound) => null;

    protected override ItemNames<T> Names(T[] answers) =>
        ItemNames.WithOptions(answers, NewBudget.SettingNames, [.. Traits, bound => PricesOf(bound, answers), RestOf]);

    protected override IEnumerable<Picture> Draw(T[] answers, double level)
    {
        int[] varying =
        [
            .. answers[0]
                .Goods.Select((_, good) => good)
                .Where(good => Varies(answers, bound => bound.PriceFactor?.ElementAtOrDefault(good))),
        ];
        if (
            varying is not [int changed]
            || answers.Any(bound => bound.PriceFactor is null || !bound.Goods.SequenceEqual(answers[0].Goods))
        )
        {
            return base.Draw(answers, level);
        }

        var names = ItemNames.WithOptions(answers, [.. NewBudget.SettingNames, Setting.Label], Traits);
        return answers.GroupBy(names.Of).Select(alike => AgainstFactor([.. alike], changed, names));
    }

    private static bool Varies(T[] answers, Func<T, double?> number) => answers.DistinctBy(number).Count() > 1;

    /// <summary>A user's label says enough.</summary>
    private static string? PricesOf(T bound, T[] all)
    {
        NumberList shown = bound.PriceFactor ?? bound.Prices;
        IEnumerable<string> differing =
            from good in Enumerable.Range(0, shown.Count)
            where bound.PriceFactor is null ? Varies(all, other => other.Prices.ElementAtOrDefault(good)) : shown[good] != 1
            select $"{bound.Goods[good]} {(bound.PriceFactor is null ? "at " : "x")}{Lettering.Number(shown[good], "G4")}";
        bool isNew = bound.Provenance.Settings.Exists(setting => NewBudget.SettingNames.Contains(setting.Name));
        return isNew && bound.Label is null && string.Join(", ", differing) is { Length: > 0 } words ? words : null;
    }

    private Picture AgainstFactor(T[] bounds, int good, ItemNames<T> names)
    {
        List<Curve> curves =
        [
            CurveOf("Upper bound", bound => bound.Ends.Upper),
            CurveOf("Lower bound", bound => bound.Ends.Lower),
        ];
        if (bounds.All(bound => bound.Interval is { IsEmpty: false }))
        {
            curves.Add(CurveOf("Top of the interval", bound => bound.Interval!.Upper!.Value));
            curves.Add(CurveOf("Bottom of the interval", bound => bound.Interval!.Lower!.Value));
        }

        (double least, double most) = (bounds.Min(FactorOf), bounds.Max(FactorOf));
        double room = Math.Max(0.05 * (most - least), 0.001);
        var across = Frame.Scale($"Factor on the price of {bounds[0].Goods[good]}", least - room, most + room);
        Drawing drawing = CurveChart.Of([.. curves], across, Frame.Scale(Axis, -0.03, 1.03), null);
        string title = string.Join(
            ", ",
            new[] { names.Title(Heading), names.Of(bounds[0]) }.Where(part => part.Length > 0)
        );
        double[] others = [.. bounds[0].PriceFactor!.Select((factor, other) => other == good ? 1 : factor)];
        string alsoChanged = others.All(factor => factor == 1)
            ? ""
            : $" In all of them, also {NewBudget.ChangeInWords(bounds[0].Goods, others)}.";
        return new Picture(title, $"Only the marked factors were computed.{alsoChanged}", drawing);

        double FactorOf(T bound) => bound.PriceFactor![good];

        Curve CurveOf(string name, Func<T, double> end) =>
            new(name, [.. bounds.Select(bound => new CurvePoint(FactorOf(bound), end(bound)))]);
    }
}
