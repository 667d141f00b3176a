namespace RumTest.Reading;

/// <summary>Reads a user's table of types: a row for each type in each menu, or on each budget.</summary>
internal static class TypeTable
{
    private const string ErrorId = "InvalidTypeTable";

    private static readonly TableShape Shape = new(
        [new("type")],
        [new("menu"), new("choice"), new("period"), new("below")]
    );

    public static ChoiceType[] Read(string path, TableOptions form, RunContext context)
    {
        using Table table = TableFile.Open(path, Shape, form, context);
        TypeRow[] rows = [.. Find(table, "menu") >= 0 ? OnMenus(table, context) : OnBudgets(table)];
        TypeRow[] situations = [.. rows.DistinctBy(row => row.Situation)];
        if (rows.Length == 0)
        {
            throw table.Error("EmptyTable", $"'{table.Name}' has no rows. Give one for each type in each menu or period.");
        }

        return [.. rows.GroupBy(row => row.Type).Select(own => Checked(table, [.. own], situations))];
    }

    private static int Find(Table table, string name) =>
        Array.FindIndex(table.Header, heading => heading.Equals(name, StringComparison.OrdinalIgnoreCase));

    private static int Column(Table table, string name) =>
        Find(table, name) is int column and >= 0
            ? column
            : throw table.Error(
                ErrorId,
                $"'{table.Name}' has no column '{name}'. Name the columns type, menu and choice, or type, period and below."
            );

    private static string Text(Table table, int column) =>
        table.Label(column)
        ?? throw table.Error(ErrorId, $"{table.Where(column)} is empty. Fill it in, or delete the row.");

    private static IEnumerable<TypeRow> OnMenus(Table table, RunContext context)
    {
        (int type, int menu, int choice) = (Column(table, "type"), Column(table, "menu"), Column(table, "choice"));
        var parser = new MenuParser(table, menu, choice, context.Cancellation);
        while (table.Next())
        {
            (string listed, string chosen) = (Text(table, menu), Text(table, choice));
            string[] alternatives = parser.Parse(listed, chosen, where: null);
            string pick = parser.Choose(listed, alternatives, chosen, isInRow: true);
            yield return new TypeRow(table.Where(), Text(table, type), SetOf(alternatives), Period: null, SetOf([pick]));
        }
    }

    private static IEnumerable<TypeRow> OnBudgets(Table table)
    {
        (int type, int period, int below) = (Column(table, "type"), Column(table, "period"), Column(table, "below"));
        List<(string Place, string Type, string Period, string Below)> rows = [];
        while (table.Next())
        {
            rows.Add((table.Where(), Text(table, type), Text(table, period), table.Label(below) ?? ""));
        }

        HashSet<string> periods = [.. rows.Select(row => row.Period)];
        return rows.Select(row => new TypeRow(row.Place, row.Type, Menu: null, row.Period, SetOf(PeriodsIn(row.Below))));

        // A period's own label may hold a space.
        string[] PeriodsIn(string cell) =>
            periods.Contains(cell) ? [cell]
            : cell == "none" ? []
            : cell.Split(
                cell.AsSpan().ContainsAny(",;|") ? [',', ';', '|'] : [' '],
                StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries
            );
    }

    private static SortedSet<string> SetOf(string[] labels) => new(labels, StringComparer.Ordinal);

    private static ChoiceType Checked(Table table, TypeRow[] rows, TypeRow[] situations)
    {
        string type = Wording.Quote(rows[0].Type);
        ILookup<string, TypeRow> bySituation = rows.ToLookup(row => row.Situation);
        if (bySituation.FirstOrDefault(same => same.Count() > 1)?.Last() is { } repeat)
        {
            throw table.Error(
                ErrorId,
                $"{repeat.Place}: type {type} has a second row for {Wording.Quote(repeat.Situation)}. Keep one."
            );
        }

        if (Array.Find(situations, row => !bySituation.Contains(row.Situation)) is { } other)
        {
            throw table.Error(
                ErrorId,
                $"{rows[0].Place}: type {type} has no row for {Wording.Quote(other.Situation)}, as in {other.Place}. Add one."
            );
        }

        return new ChoiceType(rows);
    }
}
