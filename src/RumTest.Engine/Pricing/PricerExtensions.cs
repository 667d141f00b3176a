namespace RumTest.Pricing;

internal static class PricerExtensions
{
    /// <summary>The best type, as nothing short of that is enough.</summary>
    public static int[] Best(this IPricer pricer, double[] scores, int situations, RunContext context)
    {
        var type = new int[situations];
        pricer.Price(scores, double.PositiveInfinity, type, context.Cancellation);
        return type;
    }
}
