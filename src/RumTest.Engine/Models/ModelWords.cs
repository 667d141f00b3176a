namespace RumTest.Models;

/// <summary>What users call the parts of a model, in messages and reports.</summary>
/// <param name="Situation">One choice situation, such as "budget".</param>
/// <param name="OptionsHeading">The heading of a column that counts the options, such as "Patches".</param>
/// <param name="Goods">What is chosen among, in the plural, such as "goods".</param>
internal sealed record ModelWords(string Situation, string OptionsHeading, string Goods);
