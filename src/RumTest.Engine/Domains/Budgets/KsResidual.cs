namespace RumTest.Inference;

/// <summary>The residual of one patch.</summary>
public sealed class KsResidual : OptionResidual
{
    internal KsResidual(OptionFit fit, string period, LabelList below)
        : base(fit)
    {
        Period = period;
        Below = below;
    }

    /// <summary>The period whose budget holds the patch.</summary>
    public string Period { get; }

    /// <summary>The periods whose budgets the patch lies strictly below.</summary>
    public LabelList Below { get; }
}
