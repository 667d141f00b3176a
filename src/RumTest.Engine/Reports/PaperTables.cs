using static RumTest.Presentation.ReportColumn;

namespace RumTest.Reports;

/// <summary>Tests as a paper shows them: windows down, and numbers of goods across.</summary>
internal static class PaperTables
{
    private const int MostAcross = 4;

    public static IEnumerable<ReportPart> Of(Report report)
    {
        foreach (IGrouping<bool, KsTestResult> kind in report.Results.GroupBy(IsOverTime))
        {
            IEnumerable<Block[]> tables = kind.Key
                ? kind.GroupBy(result => result.Group).SelectMany(group => SideBySide(BlocksOf(group)))
                : BlocksOf(kind).Select(block => new[] { block });
            foreach (Block[] blocks in tables)
            {
                yield return Part(blocks);
            }
        }

        Block[] BlocksOf(IEnumerable<KsTestResult> results) =>
            [.. results.GroupBy(report.DataSetOf).Select(set => new Block(set.Key, [.. set]))];
    }

    private static bool IsOverTime(KsTestResult result) => TestTables.LengthOf(result) is not null;

    /// <summary>Data sets share a table when their numbers of goods tell them apart, and a window is in common.</summary>
    private static IEnumerable<Block[]> SideBySide(Block[] blocks)
    {
        bool countsDiffer = blocks.DistinctBy(block => block.Heading).Count() == blocks.Length;
        IEnumerable<string> windows = blocks.SelectMany(block => block.Results.Select(test => test.Window).Distinct());
        bool shareWindows = windows.Distinct().Count() < windows.Count();
        return countsDiffer && shareWindows
            ? blocks.OrderBy(block => block.Results[0].GoodCount).Chunk(MostAcross)
            : blocks.Chunk(1);
    }

    private static ReportPart Part(Block[] blocks)
    {
        KsTestResult[] all = [.. blocks.SelectMany(block => block.Results)];
        var settings = new SettingComparison(all);

        // An option that differs only between the blocks goes in the notes, so that a window keeps to one row.
        string[] down = [.. blocks.SelectMany(block => new SettingComparison(block.Results).Differing).Distinct()];
        KsTestResult?[][] rows = Rows(blocks, OptionsOf);
        KsTestResult[] leading = Array.ConvertAll(rows, row => row.OfType<KsTestResult>().First());
        bool sizesAgree = rows.All(row => row.OfType<KsTestResult>().DistinctBy(test => test.SampleSize).Count() == 1);
        bool overTime = IsOverTime(all[0]);
        bool lengthsDiffer = all.DistinctBy(TestTables.LengthOf).Count() > 1;
        List<ReportColumn> columns =
        [
            Text(overTime ? "Window" : settings.GroupColumn ?? "Data", leading, WindowOf),
            Number("Periods", leading, test => lengthsDiffer ? TestTables.LengthOf(test) : null, 0),
            .. down.Select(name => settings.Column(name, leading)),
            .. blocks.Length == 1 ? TestTables.SizeColumns(leading, first: overTime ? 1 : 0) : [],
            Number("N", leading, test => sizesAgree ? test.SampleSize : null, 0),
        ];
        string notes = TestTables.Notes(all) + settings.SharedSentence;
        for (int i = 0; i < blocks.Length; i++)
        {
            KsTestResult?[] tests = Array.ConvertAll(rows, row => row[i]);
            string? over = blocks.Length > 1 ? blocks[i].Heading : null;
            columns.AddRange(ColumnsOf(tests, withSize: !sizesAgree).Select(column => column with { Over = over }));
            notes += over is null ? "" : NoteOn(blocks[i], settings, down);
        }

        var table = new ReportTable(CaptionOf(blocks), columns)
        {
            StartsPanel = row => row > 0 && TestTables.LengthOf(leading[row]) != TestTables.LengthOf(leading[row - 1]),
        };
        return new ReportPart(TestTables.Key, "Tests", [table], notes);

        string OptionsOf(KsTestResult test) => string.Join('\0', down.Select(name => settings.ValueOf(test, name)));
    }

    /// <summary>A row per window and set of options, with each block's test of it. A repeat gets another row.</summary>
    private static KsTestResult?[][] Rows(Block[] blocks, Func<KsTestResult, string> optionsOf)
    {
        List<KsTestResult?[]> rows = [];
        var tests = blocks.SelectMany((block, i) => block.Results.Select(test => (Block: i, Test: test)));
        foreach (var panel in tests.GroupBy(entry => TestTables.LengthOf(entry.Test)))
        {
            foreach (var alike in panel.GroupBy(entry => (entry.Test.Window, optionsOf(entry.Test))))
            {
                ILookup<int, KsTestResult> byBlock = alike.ToLookup(entry => entry.Block, entry => entry.Test);
                for (int repeat = 0; repeat < byBlock.Max(block => block.Count()); repeat++)
                {
                    rows.Add([.. blocks.Select((_, i) => byBlock[i].ElementAtOrDefault(repeat))]);
                }
            }
        }

        return [.. rows];
    }

    private static ReportColumn[] ColumnsOf(KsTestResult?[] tests, bool withSize) =>
        [
            Number("N", tests, test => withSize ? test?.SampleSize : null, 0),
            Number("Statistic", tests, test => test?.Statistic, 3),
            Number("p-value", tests, test => test is null ? null : Report.PValue(test)),
            Number("Adjusted p", tests, Report.AdjustedPValue, 3),
        ];

    private static string WindowOf(KsTestResult test) =>
        test.Fit.Domain.Span is { } span ? $"{span.First}–{span.Last}" : test.Window;

    private static string CaptionOf(Block[] blocks)
    {
        if (blocks.Length == 1)
        {
            return blocks[0].Name;
        }

        KsTestResult first = blocks[0].Results[0];
        string layout = $"results by window and number of {first.Fit.Domain.Words.Goods}";
        return first.Group is { } group ? $"{DataSetNames.OfGroup(first, group)}, {layout}" : layout;
    }

    private static string NoteOn(Block block, SettingComparison settings, string[] down)
    {
        KsTestResult first = block.Results[0];
        string name = first.Fit.Domain.Words.NameDataSet(first.Description);
        string options = SettingComparison.Sentence(name, settings.DifferingOf(first).ExceptBy(down, own => own.Name));
        return options.Length == 0 && name != block.Heading ? $" {name}." : options;
    }

    /// <summary>The tests of one data set.</summary>
    private sealed record Block(string Name, KsTestResult[] Results)
    {
        public string Heading => $"{Results[0].GoodCount} {Results[0].Fit.Domain.Words.Goods}";
    }
}
