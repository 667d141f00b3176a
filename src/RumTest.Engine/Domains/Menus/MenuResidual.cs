namespace RumTest.Inference;

/// <summary>The residual of one alternative in one menu.</summary>
public sealed class MenuResidual : OptionResidual
{
    internal MenuResidual(OptionFit fit, string menu, string alternative)
        : base(fit)
    {
        Menu = menu;
        Alternative = alternative;
    }

    /// <summary>The alternatives that were on offer.</summary>
    public string Menu { get; }

    /// <summary>The one among them whose probability this is.</summary>
    public string Alternative { get; }
}
