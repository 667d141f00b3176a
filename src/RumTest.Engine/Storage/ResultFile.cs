namespace RumTest.Storage;

/// <summary>The content of a file of answers.</summary>
internal sealed record ResultFile(IEnumerable<IAnswer> Answers)
{
    public const string Format = "RumTest.Results";

    /// <summary>In a sweep's folder, the hash of the data and options that the one result answers.</summary>
    public string? Key { get; init; }

    /// <summary>In a sweep's folder, what was warned of, to be said again when the result is reused.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>One answer at a time, so that a file need not fit in memory.</summary>
    public static IEnumerable<IAnswer> ReadEach(string path) =>
        StoredFile.ReadEach(path, Format, ResultsIn, (part, version) => Restore(part, version, null));

    /// <param name="dataSet">The data set that its tests are to be of, which may share a window with another.</param>
    public static ResultFile Read(string path, DataSetLabel? dataSet = null)
    {
        return StoredFile.ReadEach(path, Format, content => [content], Whole).Single();

        ResultFile Whole(JsonPart content, int version)
        {
            IAnswer[] answers = [.. ResultsIn(content).Select(part => Restore(part, version, dataSet))];
            IEnumerable<string> unstated =
                from test in answers.OfType<KsTestResult>()
                where version < 3 && test.Outcome.Caution is not null
                select $"{test.Window}: {test.Outcome.Caution}";
            return new ResultFile(answers)
            {
                Key = StoredFile.Parse<string?>(content.Members()["key"]),
                Warnings = [.. StoredFile.Parse<string[]>(content.Members()["warnings"]), .. unstated],
            };
        }
    }

    /// <summary>Each answer is converted only as it is written.</summary>
    public void Write(string path, bool overwrite) =>
        StoredFile.Write(path, Format, new { Results = Answers.Select(Stored), Key, Warnings }, overwrite);

    /// <summary>A test is stored with its certificate, and any other answer as its properties.</summary>
    private static object Stored(IAnswer answer) =>
        answer is KsTestResult test ? StoredResult.Of(test) : new { Kind = answer.GetType().Name, Answer = (object)answer };

    private static List<JsonPart> ResultsIn(JsonPart content) => content.Members()["results"].Items();

    private static IAnswer Restore(JsonPart part, int version, DataSetLabel? dataSet)
    {
        Dictionary<string, JsonPart> members = part.Members();
        if (!members.TryGetValue("kind", out JsonPart kind))
        {
            StoredResult stored = StoredFile.Parse<StoredResult>(part);
            return (version == 1 ? FormatOne.Upgrade(stored) : stored).From(dataSet).ToResult();
        }

        string name = StoredFile.Parse<string>(kind);
        Type type = AnswerLayout.All.FirstOrDefault(layout => layout.Kind.Name == name)?.Kind
            ?? throw new RumTestException(
                Fault.InvalidData,
                "NewerFormat",
                $"A stored answer is a {Wording.Quote(name)}, which RumTest {Product.Version} does not have. "
                    + "Install a newer RumTest."
            );
        return (IAnswer)StoredFile.Parse(members["answer"], type);
    }
}
