namespace RumTest.Commands;

/// <summary>Reads a table of types, for -Type.</summary>
[Cmdlet(VerbsData.Import, "KsType", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(ChoiceType))]
public sealed class ImportKsTypeCommand : FileRowsCmdlet
{
    private protected override IEnumerable<object> Read(string path, TableOptions form, RunContext context) =>
        TypeTable.Read(path, form, context);
}
