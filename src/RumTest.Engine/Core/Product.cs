namespace RumTest.Core;

/// <summary>What the product says of itself.</summary>
internal static class Product
{
    /// <summary>
    /// Part of the key of stored work. Raise it with any change after which the same data, options and seed can give
    /// another result or warning, so that no study takes the old one for new.
    /// </summary>
    public const int MethodVersion = 2;

    public static string Version { get; } = typeof(Product).Assembly.GetName().Version!.ToString(3);
}
