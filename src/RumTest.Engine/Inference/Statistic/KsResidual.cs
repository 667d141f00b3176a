using RumTest.Models;
using RumTest.Models.Menus;

namespace RumTest.Inference;

/// <summary>How far the nearest rational population misses the estimate of one option.</summary>
public abstract class OptionResidual
{
    private protected OptionResidual(KsTestResult result, int option, double fitted)
    {
        (Window, Index, Households, Estimate, Fitted) = (
            result.Window,
            option,
            result.Fit.Counts[option],
            result.Fit.Estimate[option],
            fitted
        );
        Contribution = result.Scale * Residual * Residual;
    }

    public string Window { get; }

    public int Index { get; }

    /// <summary>How many choices were observed here.</summary>
    public long Households { get; }

    public double Estimate { get; }

    public double Fitted { get; }

    public double Residual => Estimate - Fitted;

    /// <summary>This option's part of the statistic.</summary>
    public double Contribution { get; }

    internal static IEnumerable<OptionResidual> Of(KsTestResult result)
    {
        ChoiceModel model = result.Fit.Model;
        double[] fitted = result.Fit.Fitted();
        return model.Layout.Options.Select<(int Situation, int Option), OptionResidual>(at =>
            model is MenuModel
                ? new MenuResidual(
                    result,
                    at.Option,
                    fitted[at.Option],
                    model.Situations[at.Situation],
                    model.Describe(at.Situation, at.Option)
                )
                : new KsResidual(
                    result,
                    at.Option,
                    fitted[at.Option],
                    model.Situations[at.Situation],
                    model.Reveals(at.Situation, at.Option).Above.Labels(model.Members)
                )
        );
    }
}

/// <summary>The residual of one alternative in one menu.</summary>
public sealed class MenuResidual : OptionResidual
{
    internal MenuResidual(KsTestResult result, int option, double fitted, string menu, string alternative)
        : base(result, option, fitted) => (Menu, Alternative) = (menu, alternative);

    public string Menu { get; }

    public string Alternative { get; }
}

/// <summary>The residual of one patch.</summary>
public sealed class KsResidual : OptionResidual
{
    internal KsResidual(KsTestResult result, int option, double fitted, string period, LabelList below)
        : base(result, option, fitted) => (Period, Below) = (period, below);

    public string Period { get; }

    /// <summary>The periods whose budgets the patch lies strictly below.</summary>
    public LabelList Below { get; }
}
