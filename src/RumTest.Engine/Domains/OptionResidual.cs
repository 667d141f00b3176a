namespace RumTest.Inference;

/// <summary>How far the nearest rational population misses the estimate of one option.</summary>
public abstract class OptionResidual : IDescribed
{
    private readonly OptionFit _fit;

    private protected OptionResidual(OptionFit fit) => _fit = fit;

    /// <summary>The window or group that was tested.</summary>
    public string Window => _fit.Window;

    /// <summary>The option's place among all options, from zero.</summary>
    public int Index => _fit.Option;

    /// <summary>How many choices were observed here.</summary>
    public long Households => _fit.Choices;

    /// <summary>The estimated probability of the option.</summary>
    public double Estimate => _fit.Estimate;

    /// <summary>Its probability in the nearest rational population.</summary>
    public double Fitted => _fit.Fitted;

    /// <summary>The estimate less the fit.</summary>
    public double Residual => Estimate - Fitted;

    /// <summary>This option's part of the statistic.</summary>
    public double Contribution => _fit.Scale * Residual * Residual;

    /// <summary>The options that it was computed with, but for the usual ones.</summary>
    public string Options => _fit.Provenance.ToString();

    Provenance IDescribed.Provenance => _fit.Provenance;
}
