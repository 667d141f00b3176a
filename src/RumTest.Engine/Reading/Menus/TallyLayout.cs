namespace RumTest.Reading;

/// <summary>Reads a row per menu, with counts side by side: one per option column, or else one per alternative.</summary>
internal sealed class TallyLayout(Table table, ChoiceColumns columns, ChoiceCollector choices, RunContext context)
{
    /// <summary>A row's heading is among its first cells.</summary>
    private const int MostHeadings = 4;

    private readonly string[] _names = ChoiceNames.OfColumns(columns.Tallies);
    private readonly int[] _headings = [.. columns.Headings, .. columns.UnusedIndices.Take(MostHeadings)];
    private readonly List<string> _rowNames = [];
    private bool _hasWarned;

    public void Read()
    {
        RequirePairs();
        while (table.Next())
        {
            string?[] offered = columns.Options.Length > 0 ? ReadOptions() : ReadFilled();
            double[] tallies =
            [
                .. offered.Select((name, i) => name is null ? 0 : choices.ReadCount(columns.Tallies[i].Index)),
            ];
            string[] menu = [.. offered.OfType<string>()];
            if (menu.Length == 0)
            {
                choices.Incomplete.Note(table, "MissingValue", "no alternative is on offer");
            }

            Chooser chooser = choices.ReadChooser();
            if (!choices.EndRow(menu))
            {
                continue;
            }

            WarnOfTotal();
            choices.People.Note(chooser.Group, chooser.Cluster, string.Join('\0', menu.Order(StringComparer.Ordinal)));
            if (_rowNames.Count <= Limits.Alternatives)
            {
                _rowNames.Add(table[0].ToString());
            }

            for (int i = 0; i < offered.Length; i++)
            {
                if (offered[i] is { } name)
                {
                    choices.Add(chooser with { Count = chooser.Count * tallies[i] }, menu, name);
                }
            }
        }

        choices.ConcludeRows();
        if (columns.Options.Length == 0 && LayoutHints.IsSquare(table, _rowNames))
        {
            context.Warn($"In '{table.Name}', each row is read as a menu, with its counts. {LayoutHints.SquareAdvice}");
        }
    }

    private void RequirePairs()
    {
        int extra = columns.Tallies.Length - columns.Options.Length;
        if (columns.Options.Length > 0 && extra != 0 && !(extra == 1 && choices.Outside is not null))
        {
            throw table.Error(
                "UnpairedTallies",
                $"In '{table.Name}', -OptionColumn gives {Wording.Count(columns.Options.Length, "column")} and -TallyColumn "
                    + $"{columns.Tallies.Length}. "
                    + "Give one tally per option, in the same order, and last any for the -OutsideOption."
            );
        }
    }

    private string?[] ReadFilled() =>
        [.. _names.Select((name, i) => IsOffered(columns.Tallies[i].Index) ? name : null)];

    /// <summary>
    /// A spreadsheet's error, but for #N/A, is a tally that went wrong rather than an alternative left out.
    /// </summary>
    private bool IsOffered(int column) =>
        !double.IsNaN(table.Number(column)) || MissingValues.IsBroken(table[column].ToString());

    private string?[] ReadOptions()
    {
        string?[] options = ChoiceNames.ReadOptions(table, columns.Options, choices.Incomplete);
        for (int i = 0; i < options.Length; i++)
        {
            if (options[i] is null && table.Number(columns.Tallies[i].Index) is > 0 or < 0)
            {
                // The tally shows that an option is missing here, rather than not offered.
                choices.Incomplete.Label(table, columns.Options[i].Index);
            }
        }

        return columns.Tallies.Length > options.Length ? [.. options, choices.Outside] : options;
    }

    private void WarnOfTotal()
    {
        foreach (int column in _headings)
        {
            if (!_hasWarned && TotalLabel.IsPlain(table[column].ToString()))
            {
                _hasWarned = true;
                context.Warn(
                    $"{table.Where(column)}: {table.Shown(column)} looks like a total of other rows, but is read as choices. "
                        + "If it is a total, delete such rows."
                );
            }
        }
    }
}
