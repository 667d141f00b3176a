namespace RumTest.Tests.Numerics;

public class CholeskyFactorTests
{
    internal static SimdWidth[] Widths => [.. Enum.GetValues<SimdWidth>().Where(width => width <= Simd.Best)];

    [Theory]
    [MemberData(nameof(Designs.Seeds), 6, MemberType = typeof(Designs))]
    public void Updates_give_the_least_squares_fit_with_the_same_bits_at_every_width(int seed)
    {
        List<double[]>[] runs = Array.ConvertAll(Widths, width => AddAndRemove(seed, width));
        Assert.All(runs, run => Assert.Equal(runs[0], run));
    }

    private static List<double[]> AddAndRemove(int seed, SimdWidth width)
    {
        const int Rows = 90;
        var random = new Random(seed);
        var factor = new CholeskyFactor(width);
        double[] target = Designs.Scores(random, Rows);
        List<double[]?> columns = [];
        List<double[]> solutions = [];
        for (int round = 0; round < 12; round++)
        {
            double[][] added = [.. Enumerable.Range(0, random.Next(7, 11)).Select(_ => Designs.Scores(random, Rows))];
            factor.Reserve(factor.Size + added.Length);
            for (int k = 0; k < added.Length; k++)
            {
                columns
                    .Select(column => column is null ? 0 : BruteForce.Dot(column, added[k]))
                    .ToArray()
                    .CopyTo(factor.Incoming(k));
            }

            factor.ReduceIncoming(added.Length);
            for (int k = 0; k < added.Length; k++)
            {
                double[] withNewer = [.. added.Take(k).Select(column => BruteForce.Dot(column, added[k]))];
                Assert.True(
                    factor.TryAppend(
                        k,
                        [.. Enumerable.Range(0, k)],
                        withNewer,
                        BruteForce.Dot(added[k], added[k]),
                        BruteForce.Dot(added[k], target)
                    )
                );
            }

            columns.AddRange(added);
            int[] gone = [.. Live().OrderBy(_ => random.Next()).Take(random.Next(1, 7)).Order()];
            factor.Remove(gone);
            Array.ForEach(gone, slot => columns[slot] = null);
            if (round % 4 == 2)
            {
                factor.Compact(Live());
                columns.RemoveAll(column => column is null);
            }

            double[][] live = [.. columns.OfType<double[]>()];
            double[] expected = BruteForce.Solve(
                [.. live.Select(a => live.Select(b => BruteForce.Dot(a, b)).ToArray())],
                [.. live.Select(a => BruteForce.Dot(a, target))]
            );
            solutions.Add(factor.Solve().ToArray());
            Close.Equal(expected, Live().Select(slot => solutions[^1][slot]), 1e-10);
        }

        return solutions;

        int[] Live() => [.. Enumerable.Range(0, columns.Count).Where(slot => columns[slot] is not null)];
    }
}
