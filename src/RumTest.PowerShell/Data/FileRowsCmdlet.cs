using System.Globalization;

namespace RumTest.Commands;

/// <summary>The parameters of the cmdlets that turn a file's rows into objects.</summary>
public abstract class FileRowsCmdlet : RumTestCmdlet
{
    /// <summary>The paths to read, with wildcards.</summary>
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    /// <summary>The paths to read, exactly as typed.</summary>
    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    /// <summary>What separates the cells of a text file, if it is not to be detected.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public string? Delimiter { get; set; }

    /// <summary>The encoding of a text file, if it is not to be detected.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public object? Encoding { get; set; }

    /// <summary>Names for the columns of a table that has none.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Header { get; set; }

    /// <summary>The worksheet to read from a workbook.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    /// <summary>The culture in which the table writes numbers.</summary>
    [Parameter]
    [KnownCulture]
    [ArgumentCompleter(typeof(ChoiceCompleter))]
    public CultureInfo? Culture { get; set; }

    private protected virtual TableOptions Form => new() { Culture = Culture };

    /// <inheritdoc/>
    protected override void ProcessRecord()
    {
        TableOptions form = Form;
        Require(() => form = FileForm.Of(form, Delimiter, Encoding, Worksheet, Header));
        foreach (string path in ResolvePaths(Path, LiteralPath).Paths)
        {
            EmitEach(null, context => Read(path, form, context));
        }
    }

    private protected abstract IEnumerable<object> Read(string path, TableOptions form, RunContext context);
}
