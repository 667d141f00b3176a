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
            "Benjamini and Hochberg 1995",
            "Benjamini, Y. and Y. Hochberg (1995). Controlling the false discovery rate: a practical and powerful "
                + "approach to multiple testing. Journal of the Royal Statistical Society B 57, 289–300."
        ),
        (
            "Benjamini and Yekutieli 2001",
            "Benjamini, Y. and D. Yekutieli (2001). The control of the false discovery rate in multiple testing under "
                + "dependency. Annals of Statistics 29, 1165–1188."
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
            "Farias, Jagabathula and Shah 2013",
            "Farias, V. F., S. Jagabathula and D. Shah (2013). A nonparametric approach to modeling choice with "
                + "limited data. Management Science 59, 305–322."
        ),
        (
            "Hoderlein and Stoye 2014",
            "Hoderlein, S. and J. Stoye (2014). Revealed preferences in a heterogeneous population. "
                + "Review of Economics and Statistics 96, 197–213."
        ),
        (
            "Holm 1979",
            "Holm, S. (1979). A simple sequentially rejective multiple test procedure. "
                + "Scandinavian Journal of Statistics 6, 65–70."
        ),
        (
            "Houtman and Maks 1985",
            "Houtman, M. and J. Maks (1985). Determining all maximal data subsets consistent with revealed "
                + "preference. Kwantitatieve Methoden 19, 89–104."
        ),
        (
            "Kawaguchi 2017",
            "Kawaguchi, K. (2017). Testing rationality without restricting heterogeneity. "
                + "Journal of Econometrics 197, 153–171."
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
            "Regenwetter and Davis-Stober 2012",
            "Regenwetter, M. and C. P. Davis-Stober (2012). Behavioral variability of choices versus structural "
                + "inconsistency of preferences. Psychological Review 119, 408–416."
        ),
        (
            "Romano, Shaikh and Wolf 2014",
            "Romano, J. P., A. M. Shaikh and M. Wolf (2014). A practical two-step method for testing moment "
                + "inequalities. Econometrica 82, 1979–2002."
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
