namespace RumTest.Reading;

/// <summary>The labels of a data set's periods in order, and the label of each key that rows were gathered under.</summary>
internal sealed record PeriodNames(string[] InOrder, Func<string, string> LabelOf);
