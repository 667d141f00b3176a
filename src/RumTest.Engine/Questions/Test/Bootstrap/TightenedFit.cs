namespace RumTest.Questions;

/// <summary>
/// The estimate's projection on the tightened cone, which the replications are centred on and start from.
/// </summary>
internal sealed class TightenedFit
{
    /// <param name="firstGuess">Any rational mixture near the estimate.</param>
    public TightenedFit(TestProblem problem, MeanType meanType, double tau, Mixture firstGuess, RunContext context)
    {
        // Projecting the estimate less tau times the mean type on the plain cone does it (the paper's lemma 2).
        double[] tightening = Array.ConvertAll(meanType.Shares, share => tau * share);
        double[] target = Vectors.Difference(problem.Sample.Estimate, tightening);
        Projector projector = problem.CreateProjector();
        projector.Active.Restart(firstGuess.Types, target, context.Cancellation);
        projector.Project(target, context, "Steps towards the tightened fit");
        Types = projector.Active;
        Types.Compact();
        Projection = Vectors.Difference(target, projector.Residual);

        // Rounding can leave an entry of the projection a hair below zero.
        double[] population = [.. Projection.Zip(tightening, (projected, added) => Math.Max(0, projected) + added)];

        // Without tightening, the fit is empty when no type makes any of the observed choices.
        Population = population.Sum() > 0 ? problem.Layout.Shares(population) : meanType.Shares;
    }

    /// <summary>The master's state at the projection.</summary>
    public ActiveSet Types { get; }

    /// <summary>The paper's eta: the fit without the tightening, and so a point of the plain cone.</summary>
    public double[] Projection { get; }

    /// <summary>The fit with the tightening: a rational population, rescaled to mass one in each situation.</summary>
    public double[] Population { get; }
}
