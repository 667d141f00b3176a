namespace RumTest.Commands;

/// <summary>The parameters of long work that resumes from a folder and can be split among processes.</summary>
public abstract class StudyCmdlet : BootstrapCmdlet
{
    private static readonly string[] OfTheFullTest =
    [
        "Tau",
        "TauRule",
        "Resampling",
        "Tightening",
        "Bound",
        "Weighting",
        "Axiom",
        "Prefer",
        "Type",
        "Pricing",
        "MaxStates",
        "MaxPatches",
    ];

    /// <summary>The folder that keeps finished work, so that a later run resumes.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    /// <summary>This process's part of the work, counted from 0.</summary>
    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? Shard { get; set; }

    /// <summary>The number of parts that the work is split into.</summary>
    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? ShardCount { get; set; }

    /// <summary>How much each budget or menu counts in the statistic.</summary>
    [Parameter]
    public Weighting Weighting { get; set; }

    /// <summary>Which cycles of revealed preference a type must avoid.</summary>
    [Parameter]
    public Axiom Axiom { get; set; }

    /// <summary>Preferences that every type must have, such as 'a>b'.</summary>
    [Parameter]
    public string[]? Prefer { get; set; }

    /// <summary>The only types to allow: objects from Get-RationalType, or rankings.</summary>
    [Parameter]
    public PSObject[]? Type { get; set; }

    /// <summary>The full test, or that of short cycles.</summary>
    [Parameter]
    public TestKind Test { get; set; }

    /// <summary>The most budgets or menus in one short cycle.</summary>
    [Parameter]
    [ValidateOption]
    public int MaxLength { get; set; } = CycleOptions.DefaultMaxLength;

    private protected TypeRequest? AskedTypes { get; private set; }

    private protected string? Folder { get; private set; }

    private protected Shard OwnShard { get; private set; }

    /// <inheritdoc/>
    protected override void BeginProcessing()
    {
        base.BeginProcessing();
        Require(() =>
        {
            AskedTypes = this.Types(Axiom, Prefer, Type);
            OwnShard = Studies.Shard.Checked(Shard, ShardCount);
            Folder = Path is null ? null : this.Literal(Path);
        });
    }

    /// <summary>Asks under -WhatIf or -Confirm. Without a folder nothing is written, so there is nothing to ask.</summary>
    private protected bool MayRun(string work) =>
        Folder is null || ShouldProcess(Folder, $"{work}, and store the results");

    /// <summary>The options of short cycles, or null for the full test. Those of the other test are an error.</summary>
    /// <param name="cyclesOnly">The cmdlet's own parameters that only short cycles take.</param>
    private protected CycleOptions? CyclesFor(TestKind test, params string[] cyclesOnly)
    {
        string[] idle = test == TestKind.Cycle ? OfTheFullTest : [nameof(MaxLength), .. cyclesOnly];
        if (idle.FirstOrDefault(MyInvocation.BoundParameters.ContainsKey) is { } given)
        {
            string other = test == TestKind.Cycle ? "-Test Ks" : "-Test Cycle";
            throw new RumTestException(
                Fault.InvalidArgument,
                "OptionOfOtherTest",
                $"-{given} plays no part in -Test {test}. Leave it out, or use {other}."
            );
        }

        return test == TestKind.Cycle ? this.Bind(new CycleOptions()) : null;
    }

    private protected void RequireFolder(string parameter)
    {
        if (Folder is null)
        {
            throw new RumTestException(
                Fault.InvalidArgument,
                "NoFolder",
                $"-{parameter} reads a study's folder. Give -Path."
            );
        }
    }
}
