namespace RumTest.Reports;

/// <summary>The works that the paragraph on the method can cite.</summary>
internal static class References
{
    private static readonly (string Citation, string Entry)[] All =
    [
        (
            "Afriat 1973",
            "Afriat, S. N. (1973). On a system of inequalities in demand analysis: an extension of the classical "
                + "method. International Economic Review 14, 460–472."
        ),
        (
            "Bronars 1987",
            "Bronars, S. G. (1987). The power of nonparametric tests of preference maximization. "
                + "Econometrica 55, 693–698."
        ),
        (
            "Cameron, Gelbach and Miller 2008",
            "Cameron, A. C., J. B. Gelbach and D. L. Miller (2008). Bootstrap-based improvements for inference with "
                + "clustered errors. Review of Economics and Statistics 90, 414–427."
        ),
        (
            "Deb, Kitamura, Quah and Stoye 2023",
            "Deb, R., Y. Kitamura, J. Quah and J. Stoye (2023). Revealed price preference: theory and empirical "
                + "analysis. Review of Economic Studies 90, 707–743."
        ),
        (
            "Houtman and Maks 1985",
            "Houtman, M. and J. Maks (1985). Determining all maximal data subsets consistent with revealed "
                + "preference. Kwantitatieve Methoden 19, 89–104."
        ),
        ("Kish 1965", "Kish, L. (1965). Survey Sampling. Wiley."),
        (
            "Kitamura and Stoye 2018",
            "Kitamura, Y. and J. Stoye (2018). Nonparametric analysis of random utility models. "
                + "Econometrica 86, 1883–1909."
        ),
        (
            "Kitamura and Stoye 2019",
            "Kitamura, Y. and J. Stoye (2019). Nonparametric counterfactuals in random utility models. "
                + "arXiv:1902.08350."
        ),
        (
            "McFadden and Richter 1990",
            "McFadden, D. and M. K. Richter (1990). Stochastic rationality and revealed stochastic preference. "
                + "In Preferences, Uncertainty, and Optimality, 161–186. Westview Press."
        ),
        (
            "Smeulders, Cherchye and De Rock 2021",
            "Smeulders, B., L. Cherchye and B. De Rock (2021). Nonparametric analysis of random utility models: "
                + "computational tools for statistical testing. Econometrica 89, 437–455."
        ),
        (
            "Varian 1982",
            "Varian, H. R. (1982). The nonparametric approach to demand analysis. Econometrica 50, 945–973."
        ),
        (
            "Varian 1990",
            "Varian, H. R. (1990). Goodness-of-fit in optimizing models. Journal of Econometrics 46, 125–140."
        ),
    ];

    /// <summary>The entries of the works that a text cites, as "Varian (1990)" or as "(Varian 1990)".</summary>
    public static IEnumerable<string> CitedIn(string text)
    {
        string bare = text.Replace("(", "", StringComparison.Ordinal);
        return All.Where(work => bare.Contains(work.Citation, StringComparison.Ordinal)).Select(work => work.Entry);
    }
}
