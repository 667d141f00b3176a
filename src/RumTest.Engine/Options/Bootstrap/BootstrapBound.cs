namespace RumTest.Inference;

/// <summary>Which proven bounds may end a replication early. None of them changes the p-value.</summary>
public enum BootstrapBound
{
    /// <summary>Stop as soon as a replication is proven to lie on either side of the statistic.</summary>
    Both,

    /// <summary>Stop only once it is proven to lie below, as the paper does.</summary>
    Upper,

    /// <summary>Solve every replication to the end, which gives critical values too.</summary>
    None,
}
