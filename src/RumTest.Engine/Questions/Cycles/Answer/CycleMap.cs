namespace RumTest.Questions;

/// <summary>
/// The z of each pair of situations, as a picture needs it. Many situations are taken in blocks of neighbours.
/// </summary>
/// <param name="Z">By row and column, the largest z between two blocks. Null where no inequality compares them.</param>
/// <param name="Length">That of the cycles: 3 only where there is no pair.</param>
internal sealed record CycleMap(string Noun, int BlockSize, int Length, double?[] Z)
{
    private const int MostBlocks = 64;

    public static CycleMap Of(CycleEstimate estimate)
    {
        CycleSystem system = estimate.System;
        int blockSize = ((system.Situations.Count - 1) / MostBlocks) + 1;
        int blocks = ((system.Situations.Count - 1) / blockSize) + 1;
        bool hasPairs = estimate.Cycles.Any(cycle => cycle.Third == CycleSystem.NoTerm);
        var z = new double?[blocks * blocks];

        // The worst come first, so they are written last.
        for (int k = estimate.Cycles.Length - 1; k >= 0; k--)
        {
            if (hasPairs && estimate.Cycles[k].Third != CycleSystem.NoTerm)
            {
                continue;
            }

            int[] places = Array.ConvertAll(estimate.Cycles[k].Terms, term => system.SituationOfTerm[term] / blockSize);
            for (int i = 0; i < places.Length; i++)
            {
                (int own, int next) = (places[i], places[(i + 1) % places.Length]);
                z[(own * blocks) + next] = z[(next * blocks) + own] = estimate.Z[k];
            }
        }

        return new CycleMap(system.Noun, blockSize, hasPairs ? 2 : 3, z);
    }
}
