namespace RumTest.Data;

/// <summary>
/// What joining budgets and joining menus have in common: the groups' names, their clusters and their origin.
/// </summary>
internal sealed class JoinedGroups
{
    private const int MostNamed = 4;

    private readonly Dictionary<string, int> _clusters;

    public JoinedGroups(IReadOnlyList<(string? Group, DataOrigin Origin, IReadOnlyList<string> Clusters)> parts)
    {
        if (parts.Count < 2)
        {
            throw Invalid("It needs two or more data sets. Import the table with -GroupBy, and pipe in all its groups.");
        }

        string[] names = [.. parts.Select(part => part.Group ?? part.Origin.ShortName)];
        Names = names.Distinct().Count() == names.Length ? names : [.. names.Select((name, k) => $"{name} ({k + 1})")];
        string name = Names.Length <= MostNamed ? string.Join(" + ", Names) : $"{Names[0]} + {Names.Length - 1} more";

        // One name in two groups is one cluster. That is needed if it is one person, and does no harm if not.
        ClusterNames = [.. parts.SelectMany(part => part.Clusters).Distinct().Order(NaturalOrder.Instance)];
        _clusters = ClusterNames.Select(KeyValuePair.Create).ToDictionary();
        DataOrigin[] origins = [.. parts.Select(part => part.Origin)];
        Origin = origins[0] with
        {
            Source = origins.DistinctBy(origin => origin.Source).Count() == 1 ? origins[0].Source : "joined files",
            Group = name,
            Columns = new Dictionary<string, string>(origins[0].Columns)
            {
                ["Group"] = string.Join(" + ", Names),
            }.AsReadOnly(),
            OwnBudgets = origins.Select(origin => origin.OwnBudgets).FirstOrDefault(where => where is not null),
            CostRounding = origins.Max(origin => origin.CostRounding),
            HasPowers = origins.Any(origin => origin.HasPowers),
        };
    }

    public string[] Names { get; }

    public string[] ClusterNames { get; }

    public DataOrigin Origin { get; }

    /// <summary>The label of a period or menu, after its group if it has one.</summary>
    public static string Label(string? group, string situation) => group is null ? situation : $"{group}: {situation}";

    public static RumTestException Invalid(string problem) =>
        new(Fault.InvalidArgument, "CannotJoin", $"These groups cannot be joined. {problem}");

    public int ClusterOf(string name) => _clusters[name];

    /// <param name="traits">Each with the parameter that sets it.</param>
    public void RequireAlike<T>(IReadOnlyList<T> parts, params (string Parameter, Func<T, object?> Of)[] traits)
    {
        foreach ((string parameter, Func<T, object?> traitOf) in traits)
        {
            if (parts.Select(traitOf).ToList().FindIndex(trait => !Equals(trait, traitOf(parts[0]))) is int other and >= 0)
            {
                throw Invalid(
                    $"{Wording.Quote(Names[0])} and {Wording.Quote(Names[other])} differ in {parameter}. "
                        + "Import them alike, and join them once."
                );
            }
        }
    }
}
