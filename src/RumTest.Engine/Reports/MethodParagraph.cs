using System.Globalization;

namespace RumTest.Reports;

/// <summary>A paragraph for a paper, which says what was done to get these answers and no more.</summary>
internal static class MethodParagraph
{
    public static string Of(IReadOnlyList<IAnswer> answers)
    {
        Provenance[] all = [.. answers.Select(answer => answer.Provenance)];
        ILookup<string, Statement> byText = all.SelectMany(own => own.Method).ToLookup(statement => statement.Text);
        IEnumerable<string> sentences = TextsInOrder(all).Select(text => Sentence([.. byText[text]], all));
        string versions = Join(all.Select(own => own.ModuleVersion), "and");
        return $"{Opening(answers)}{string.Join(' ', sentences)} All computations use RumTest {versions}.";
    }

    private static string Opening(IReadOnlyList<IAnswer> answers)
    {
        if (answers.Any(answer => answer is KsTestResult or PowerResult { Test: nameof(TestKind.Ks) }))
        {
            return "We use the nonparametric test of random utility of Kitamura and Stoye (2018), which asks whether the "
                + "choice probabilities are those of some mixture of rational types. ";
        }

        return answers.Any(answer => Has(answer.Provenance, "Model"))
            ? "We use the nonparametric random utility model of Kitamura and Stoye (2018), in which the choice "
                + "probabilities are those of some mixture of rational types. "
            : "";
    }

    /// <summary>A sentence that only a later answer has goes before the next of its sentences that is known.</summary>
    private static List<string> TextsInOrder(Provenance[] all)
    {
        List<string> texts = [];
        foreach (Provenance own in all)
        {
            int place = texts.Count;
            foreach (Statement statement in Enumerable.Reverse(own.Method))
            {
                if (!texts.Contains(statement.Text))
                {
                    texts.Insert(place, statement.Text);
                }

                place = texts.IndexOf(statement.Text);
            }
        }

        return texts;
    }

    /// <summary>A clause says whether it holds of all the answers that it could hold of, or of some.</summary>
    private static string Sentence(Statement[] alike, Provenance[] all)
    {
        object[] terms = [.. alike[0].Terms.Select((_, k) => Join(alike.Select(statement => statement.Terms[k])))];
        string text = string.Format(CultureInfo.InvariantCulture, alike[0].Text, terms);
        if (alike[0].Scope is not { } scope)
        {
            return text;
        }

        return alike.Length >= all.Count(own => Has(own, scope))
            ? $"{Wording.Capital(text)}."
            : $"In some results, {text}.";
    }

    private static bool Has(Provenance account, string setting) => account.Settings.Exists(own => own.Name == setting);

    /// <summary>The different items, as in "a, b or c".</summary>
    private static string Join(IEnumerable<string> items, string last = "or") =>
        Wording.Series([.. items.Distinct()], last);
}
