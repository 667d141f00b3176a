namespace RumTest.Tests.Numerics;

public class RandomDrawTests
{
    [Theory]
    [InlineData(12, 0.3)]
    [InlineData(40, 0.26)]
    [InlineData(100, 0.9)]
    [InlineData(900, 0.4)]
    public void Binomial_draws_follow_the_exact_distribution(int trials, double p)
    {
        const int Draws = 400_000;
        var random = new RandomStream(1, "binomial");
        var seen = new int[trials + 1];
        for (int i = 0; i < Draws; i++)
        {
            seen[Multinomial.Binomial(ref random, trials, p)]++;
        }

        double mass = Math.Pow(1 - p, trials),
            gap = 0;
        for (int k = 0; k <= trials; mass *= p / (1 - p) * (trials - k) / ++k)
        {
            // Kolmogorov's bound at the 0.1% level.
            Assert.InRange(Math.Abs(gap += ((double)seen[k] / Draws) - mass), 0, 1.95 / Math.Sqrt(Draws));
        }
    }

    [Fact]
    public void A_multinomial_draw_uses_every_trial_and_no_impossible_option()
    {
        var random = new RandomStream(1, "multinomial");
        var counts = new double[4];
        for (int i = 0; i < 1000; i++)
        {
            Multinomial.Draw(ref random, 77, [0.1, 0, 0.7, 0], counts);
            Assert.Equal((77, 0, 0), (counts.Sum(), counts[1], counts[3]));
        }
    }

    [Fact]
    public void The_generator_is_SplitMix64()
    {
        // The published first outputs for the state zero. Stored p-values depend on them.
        var random = default(RandomStream);
        Assert.Equal([0xE220A8397B1DCDAF, 0x6E789E6AA1B965F4], new[] { random.NextBits(), random.NextBits() });
    }
}
