using System.Reflection;
using System.Reflection.Emit;
using System.Text.RegularExpressions;

namespace RumTest.Tests;

public sealed partial class LayeringTests
{
    private const BindingFlags All =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Instance
        | BindingFlags.Static
        | BindingFlags.DeclaredOnly;

    private static readonly string[] Layers =
    [
        "Core",
        "Numerics",
        "Strings",
        "Results",
        "Data",
        "Reading",
        "Options",
        "Patches",
        "Estimation",
        "Pricing",
        "Projection",
        "Domains",
        "TypeSets",
        "Catalogue",
        "Presentation",
        "Questions",
        "Storage",
        "Studies",
        "Reports",
    ];
    private static readonly string Source = TestFiles.InRepository("src/RumTest.Engine");
    private static readonly Assembly Engine = typeof(RumTestException).Assembly;
    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    /// <summary>By the name of each top-level type, the folders on the way to its file.</summary>
    private static readonly Dictionary<string, string[]> FolderOf = ReadFolders();

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        Assert.Equal(
            Layers.Order(),
            Directory.GetDirectories(Source).Select(Path.GetFileName).Except(["bin", "obj"]).Order()
        );
        (string User, string Used)[] uses = Uses();
        Assert.Contains(("KsTest", "Projector"), uses);
        Assert.Empty(uses.Where(use => LayerOf(use.Used) > LayerOf(use.User)).ToArray());
    }

    [Fact]
    public void No_folder_depends_on_itself_through_others()
    {
        ILookup<string, string> used = Uses()
            .Select(use => (User: PathOf(use.User), Used: PathOf(use.Used)))
            .Where(use => use.User != use.Used)
            .Distinct()
            .ToLookup(use => use.User, use => use.Used);
        Assert.Contains("Reading/Tables", used["Reading/Budgets/Prices"]);

        // What is left when the folders that use no remaining one are taken away, again and again, holds a cycle.
        HashSet<string> left = [.. used.Select(folder => folder.Key)];
        while (
            left.RemoveWhere(folder =>
                !used[folder].Any(left.Contains) || !left.Any(other => used[other].Contains(folder))
            ) > 0
        ) { }

        Assert.True(
            left.Count == 0,
            string.Join('\n', left.Select(folder => $"{folder}: {string.Join(' ', used[folder].Intersect(left))}"))
        );
    }

    [Fact]
    public void Only_the_catalogue_names_a_set_of_types_other_than_the_rankings()
    {
        IEnumerable<string> outsiders = Uses()
            .Where(use => FolderOf[use.Used] is ["TypeSets", not "Rankings"] && PathOf(use.User) != PathOf(use.Used))
            .Select(use => FolderOf[use.User][0]);
        Assert.Equal(["Catalogue"], outsiders.Distinct());
    }

    [Fact]
    public void No_folder_is_a_heap() =>
        Assert.DoesNotContain(
            Layers.SelectMany(layer => Directory.GetFiles(Path.Combine(Source, layer), "*.cs", SearchOption.AllDirectories))
                .CountBy(file => Path.GetDirectoryName(file)!),
            folder => folder.Value > 16
        );

    [Fact]
    public void The_engine_knows_nothing_of_PowerShell() =>
        Assert.DoesNotContain(Engine.GetReferencedAssemblies(), name => name.Name == "System.Management.Automation");

    [GeneratedRegex(
        @"^(?:public|internal) (?:\w+ )*?(?:record struct|class|struct|record|enum|interface|delegate (?:\(.*?\)|\S+)) (\w+)",
        RegexOptions.Multiline
    )]
    private static partial Regex Declaration();

    private static Dictionary<string, string[]> ReadFolders()
    {
        Dictionary<string, string[]> folders = [];
        foreach (
            string file in Layers.SelectMany(layer =>
                Directory.GetFiles(Path.Combine(Source, layer), "*.cs", SearchOption.AllDirectories)
            )
        )
        {
            string[] folder = Path.GetRelativePath(Source, file).Split(Path.DirectorySeparatorChar)[..^1];
            foreach (Match declared in Declaration().Matches(File.ReadAllText(file)))
            {
                folders[declared.Groups[1].Value] = folder;
            }
        }

        return folders;
    }

    private static (string User, string Used)[] Uses()
    {
        HashSet<(string, string)> uses = [];
        foreach (Type type in Engine.GetTypes().Where(type => NameOf(type) is not null))
        {
            IEnumerable<string> used = UsedBy(type).SelectMany(Parts).Select(NameOf).OfType<string>();
            uses.UnionWith(used.Select(name => (NameOf(type)!, name)));
        }

        return [.. uses];
    }

    /// <summary>The top-level type that holds this one, or null when that is not the engine's own.</summary>
    private static string? NameOf(Type type)
    {
        if (type.DeclaringType is { } outer)
        {
            return NameOf(outer);
        }

        return type.Namespace?.StartsWith("RumTest", StringComparison.Ordinal) == true ? type.Name.Split('`')[0] : null;
    }

    private static string PathOf(string type) => string.Join('/', FolderOf[type]);

    private static int LayerOf(string type) => Array.IndexOf(Layers, FolderOf[type][0]);

    private static IEnumerable<Type> Parts(Type type) =>
        type.HasElementType ? Parts(type.GetElementType()!) : [type, .. type.GenericTypeArguments.SelectMany(Parts)];

    private static IEnumerable<Type> UsedBy(Type type) =>
        [
            type.BaseType ?? type,
            .. type.GetInterfaces(),
            .. type.GetFields(All).Select(field => field.FieldType),
            .. type.GetMethods(All).Select(method => method.ReturnType),
            .. type.GetMembers(All)
                .OfType<MethodBase>()
                .SelectMany(method =>
                    method.GetParameters().Select(parameter => parameter.ParameterType).Concat(InBody(method))
                ),
        ];

    private static IEnumerable<Type> InBody(MethodBase method)
    {
        byte[] il = method.GetMethodBody()?.GetILAsByteArray() ?? [];
        for (int at = 0; at < il.Length;)
        {
            OpCode code = Codes[il[at] == 0xFE ? (short)(0xFE00 | il[at + 1]) : il[at]];
            at += code.Size;
            if (
                code.OperandType
                is OperandType.InlineField
                    or OperandType.InlineMethod
                    or OperandType.InlineType
                    or OperandType.InlineTok
            )
            {
                MemberInfo member = method.Module.ResolveMember(
                    BitConverter.ToInt32(il, at),
                    method.DeclaringType!.GetGenericArguments(),
                    method.IsGenericMethod ? method.GetGenericArguments() : null
                )!;
                yield return member as Type ?? member.DeclaringType!;
            }

            at += code.OperandType switch
            {
                OperandType.InlineNone => 0,
                OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
                OperandType.InlineVar => 2,
                OperandType.InlineI8 or OperandType.InlineR => 8,
                OperandType.InlineSwitch => 4 + (4 * BitConverter.ToInt32(il, at)),
                _ => 4,
            };
        }
    }
}
