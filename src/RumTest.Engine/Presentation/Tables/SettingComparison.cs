using System.Globalization;

namespace RumTest.Presentation;

/// <summary>Sorts the options of some results into those that differ between them and those that they share.</summary>
internal sealed class SettingComparison
{
    private readonly Dictionary<IAnswer, List<Setting>> _settings;

    public SettingComparison(IEnumerable<IAnswer> results)
    {
        _settings = results.Distinct().ToDictionary(result => result, result => result.Provenance.Settings);
        IGrouping<string, Setting>[] byName = [.. _settings.Values.SelectMany(own => own).GroupBy(own => own.Name)];
        Differing = [.. byName.Where(Differs).Select(option => option.Key)];
        Shared = [.. byName.Where(option => !Differs(option)).Select(option => option.First())];

        bool Differs(IEnumerable<Setting> option) =>
            option.DistinctBy(setting => setting.Value).Count() > 1
            || (option.First().IsSubject && option.Count() < _settings.Count);
    }

    /// <summary>The names of the options that differ.</summary>
    public string[] Differing { get; }

    /// <summary>Those with one value wherever they play a part.</summary>
    public Setting[] Shared { get; }

    /// <summary>The name of the column that all the groups come from, if there is one.</summary>
    public string? GroupColumn =>
        _settings.Keys.Select(result => result.Provenance.GroupColumn).Distinct().ToArray() is [string shared]
            ? shared
            : null;

    /// <summary>
    /// The cautions, and the shared options that do not go without saying, as sentences after a space, or nothing.
    /// </summary>
    public string SharedSentence
    {
        get
        {
            Setting[] stated = Array.FindAll(Shared, setting => !setting.IsUsual);
            bool everywhere = stated.All(one => _settings.Keys.All(result => ValueOf(result, one.Name) is not null));
            IEnumerable<string> cautions = _settings.Keys.SelectMany(result => result.Provenance.Cautions);
            string cautioned = string.Concat(cautions.Distinct().Select(caution => $" {caution}"));
            return cautioned + Sentence(everywhere ? "Options" : "Options, where they apply", stated);
        }
    }

    public static string Sentence(string lead, IEnumerable<Setting> settings)
    {
        string phrases = string.Join("; ", settings.Select(setting => setting.Phrase));
        return phrases.Length == 0 ? "" : $" {lead}: {phrases}.";
    }

    public IEnumerable<Setting> DifferingOf(IAnswer result) =>
        _settings[result].Where(setting => Differing.Contains(setting.Name));

    public string? ValueOf(IAnswer result, string name) =>
        _settings[result].Find(setting => setting.Name == name)?.Value;

    /// <summary>A column for each option that differs.</summary>
    public IEnumerable<ReportColumn> Columns(IReadOnlyList<IAnswer> rows) =>
        Differing.Select(name => Column(name, rows));

    /// <summary>The group under the name of its column, and the window where that is something else.</summary>
    public ReportColumn[] GroupAndWindow<T>(T[] rows, string heading, Func<T, string> windowOf)
        where T : IAnswer
    {
        bool areGroups = GroupColumn is not null && rows.All(row => row.Provenance.Group == windowOf(row));
        return
        [
            ReportColumn.Text(GroupColumn ?? "Group", rows, row =>
                row.Provenance.Group == windowOf(row) ? null : row.Provenance.Group
            ),
            ReportColumn.Text(areGroups ? GroupColumn! : heading, rows, windowOf),
        ];
    }

    public ReportColumn Column(string name, IReadOnlyList<IAnswer> rows)
    {
        ReportColumn column = ReportColumn.Text(name == "Group" ? GroupColumn ?? name : name, rows, row =>
            ValueOf(row, name)
        );
        string[] cells = column.Cells;
        bool isLabel = name is Setting.Data or "Group" or "Window";
        if (isLabel || !Array.TrueForAll(cells, cell => cell.Length == 0 || IsDecimal(cell)))
        {
            return column;
        }

        // Zeros at the end make 0.1 line up with 0.05.
        int decimals = cells.Max(cell => cell.Length == 0 ? 0 : Parse(cell).Scale);
        return ReportColumn.Number(name, cells, cell =>
            cell.Length == 0 ? "" : Parse(cell).ToString($"F{decimals}", CultureInfo.InvariantCulture)
        );
    }

    private static bool IsDecimal(string cell) =>
        decimal.TryParse(cell, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out _);

    private static decimal Parse(string cell) => decimal.Parse(cell, CultureInfo.InvariantCulture);
}
