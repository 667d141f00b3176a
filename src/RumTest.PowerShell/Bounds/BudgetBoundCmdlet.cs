namespace RumTest.Commands;

/// <summary>The parameters of the bounds on budgets, which can ask about a change of one period's prices.</summary>
public abstract class BudgetBoundCmdlet : BoundCmdlet
{
    /// <summary>The observed periods.</summary>
    [Parameter(Mandatory = true, ValueFromPipeline = true)]
    public BudgetData InputObject { get; set; } = null!;

    /// <summary>The period whose prices are changed.</summary>
    [Parameter]
    [ValidateNotNullOrEmpty]
    [ArgumentCompleter(typeof(LabelCompleter))]
    public string? From { get; set; }

    /// <summary>What its prices are multiplied by: a factor per good, a table of goods, or a list of either.</summary>
    [Parameter(ValueFromPipeline = true)]
    public object[]? PriceFactor { get; set; }

    /// <summary>The most patches to find before giving up.</summary>
    [Parameter]
    [ValidateOption]
    public int MaxPatches { get; set; } = Limits.DefaultPatches;

    /// <summary>The two parameters that ask the question in the other way.</summary>
    private protected abstract (string First, string Second) Outright { get; }

    /// <inheritdoc/>
    protected override void ProcessRecord() => EmitEach(InputObject, context => Run(Throttled(context)));

    private protected abstract IEnumerable<object> BoundOutright(RunContext context);

    private protected abstract IEnumerable<object> BoundChange(double[] factors, RunContext context);

    private IEnumerable<object> Run(RunContext context)
    {
        // PowerShell offers piped data to both parameters.
        object[]? factors = PriceFactor is [var only] && PriceFactors.Bare(only) is BudgetData ? null : PriceFactor;
        (string first, string second) = Outright;
        int outright = new[] { first, second }.Count(MyInvocation.BoundParameters.ContainsKey);
        return (From, factors, outright) switch
        {
            (null, null, 2) => BoundOutright(context),
            (not null, not null, 0) => PriceFactors
                .Read(factors, InputObject.Goods)
                .SelectMany(each => BoundChange(each, context)),
            _ => throw new RumTestException(
                Fault.InvalidArgument,
                "InvalidPrice",
                $"Give -{first} and -{second}, or else -From and -PriceFactor, "
                    + $"as in -From 1982 -PriceFactor @{{ fuel = 1.1 }}."
            ),
        };
    }
}
