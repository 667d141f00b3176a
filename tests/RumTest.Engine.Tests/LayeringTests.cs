using System.Reflection;
using System.Reflection.Emit;

namespace RumTest.Tests;

public sealed class LayeringTests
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
        "Data",
        "Patches",
        "Estimation",
        "Types",
        "Projection",
        "Inference",
        "Studies",
    ];
    private static readonly Assembly Engine = typeof(RumTestException).Assembly;
    private static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes)
        .GetFields()
        .Select(field => (OpCode)field.GetValue(null)!)
        .ToDictionary(code => code.Value);

    [Fact]
    public void Each_folder_uses_only_those_before_it()
    {
        (Type User, Type Used)[] uses =
        [
            .. from type in Engine.GetTypes()
            where LayerOf(type) >= 0
            from used in UsedBy(type).SelectMany(Parts).Distinct()
            select (type, used),
        ];
        Assert.Contains(uses, use => use.User.Name == "KsTest" && use.Used.Name == "PricingPlanner");
        Assert.DoesNotContain(uses, use => LayerOf(use.Used) > LayerOf(use.User));
    }

    [Fact]
    public void Every_file_is_in_the_namespace_of_its_folder()
    {
        string source = TestFiles.InRepository("src/RumTest.Engine");
        Assert.Equal(
            Layers.Order(),
            Directory.GetDirectories(source).Select(Path.GetFileName).Except(["bin", "obj"]).Order()
        );
        Assert.All(
            Layers.SelectMany(layer =>
                Directory.GetFiles(Path.Combine(source, layer), "*.cs", SearchOption.AllDirectories)
            ),
            file =>
                Assert.Contains(
                    $"namespace RumTest.{Path.GetRelativePath(source, Path.GetDirectoryName(file)!).Replace(Path.DirectorySeparatorChar, '.')};",
                    File.ReadLines(file)
                )
        );
    }

    [Fact]
    public void The_engine_knows_nothing_of_PowerShell() =>
        Assert.DoesNotContain(Engine.GetReferencedAssemblies(), name => name.Name == "System.Management.Automation");

    private static int LayerOf(Type type) =>
        type.Assembly == Engine && type.Namespace?.Split('.') is ["RumTest", string layer, ..]
            ? Array.IndexOf(Layers, layer)
            : -1;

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
