using RumTest.Studies;

namespace RumTest.Commands;

/// <summary>The parameters of long work that resumes from a folder and can be split among processes.</summary>
public abstract class StudyCmdlet : BootstrapCmdlet
{
    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Path { get; set; }

    [Parameter]
    [ValidateRange(0, int.MaxValue)]
    public int? Shard { get; set; }

    [Parameter]
    [ValidateRange(1, int.MaxValue)]
    public int? ShardCount { get; set; }

    private protected string? Folder { get; private set; }

    private protected Shard OwnShard { get; private set; }

    protected override void BeginProcessing() =>
        Require(() =>
        {
            OwnShard = Studies.Shard.Checked(Shard, ShardCount);
            Folder = Path is null ? null : this.Literal(Path);
        });
}
