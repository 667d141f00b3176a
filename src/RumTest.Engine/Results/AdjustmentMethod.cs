namespace RumTest.Inference;

/// <summary>How p-values are adjusted for many tests.</summary>
public enum AdjustmentMethod
{
    /// <summary>Limits the chance of any false rejection, however the tests depend on each other.</summary>
    Holm,

    /// <summary>Limits the expected share of false rejections, however the tests depend on each other.</summary>
    BenjaminiYekutieli,

    /// <summary>Limits the expected share of false rejections, for tests of separate groups.</summary>
    BenjaminiHochberg,
}
