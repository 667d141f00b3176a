namespace RumTest.Reports;

/// <summary>The budgets of two or three goods, each in a panel of its own with its patches and households.</summary>
internal static class PatchPicture
{
    public const int MostGoods = 3;

    public static Picture Of(PatchSet patches, RunContext context)
    {
        IEnumerable<string> numbered = Enumerable.Range(1, patches.GoodCount).Select(good => $"good {good}");
        string[] goods = Lettering.FitAll(patches.Data?.Goods ?? numbered, 108, Lettering.Small);
        string[] headings = Lettering.FitAll(patches.Periods.Select(period => $"Period {period}"), 155);
        string[] periods = Lettering.FitAll(patches.Periods, 60, Lettering.Small);
        bool isLine = patches.GoodCount == 2;
        var lines = new BudgetLines(patches);
        List<Drawing> panels = [];
        for (int own = 0; own < patches.PeriodCount; own++)
        {
            context.ThrowIfCancelled();
            var cut = new BudgetCut(patches, own);
            double height = isLine ? BudgetLines.Height : BudgetTriangle.Height;
            var panel = new PatchPanel(headings[own], cut.HouseholdCount, height);
            if (isLine)
            {
                lines.Draw(panel, cut, goods);
            }
            else
            {
                BudgetTriangle.Draw(panel, cut, goods, periods);
            }

            panels.Add(panel.Drawing);
        }

        int columns = panels.Count <= 4 ? panels.Count : (int)Math.Ceiling(Math.Sqrt(panels.Count));
        string note = isLine ? NoteOnLines(patches) : NoteOnTriangles(patches);
        return new Picture($"Budgets and their patches: {patches}", note, Drawing.Grid(panels, columns, 16));
    }

    private static string NoteOnLines(PatchSet patches)
    {
        const string Budgets = "Each panel has one budget in black and the others in grey. Rings part its patches.";
        const string Households = " Bars show where its households chose, and numbers count them where a patch has room.";
        return patches.SampleSize == 0 ? Budgets : Budgets + Households;
    }

    private static string NoteOnTriangles(PatchSet patches)
    {
        const string Budgets =
            "A corner spends all on one good. The other periods' budgets cut a triangle into patches, "
            + "and a darker patch lies below more of them.";
        const int Most = BudgetTriangle.MostDots;
        bool thinned = patches.Budgets.Any(budget => budget.Households?.Sample.Count > Most);
        string households = thinned
            ? $" Dots are up to {Most} of the households, and numbers count all of them where a patch has room."
            : " Dots are households, and numbers count them where a patch has room.";
        return patches.SampleSize == 0 ? Budgets : Budgets + households;
    }
}
