namespace RumTest.Questions;

/// <summary>Draws one random chooser's choices, and says whether they break GARP.</summary>
internal delegate bool RandomChooser(RandomStream random);

/// <summary>One person's choices, numbered from zero, and what each of them reveals about another.</summary>
internal abstract class PersonChoices
{
    /// <summary>The number of choices, where those that are listed together count as one.</summary>
    public abstract int Count { get; }

    /// <summary>The number of choices that the person made.</summary>
    public int Total => (int)Enumerable.Range(0, Count).Sum(Times);

    /// <summary>How often choice t was made.</summary>
    public virtual long Times(int t) => 1;

    public abstract string Label(int t);

    /// <summary>Whether what was chosen at s could have been had at t.</summary>
    public abstract bool Reveals(int t, int s);

    /// <summary>Whether choice t shows that what was chosen at s is worse, and not merely no better.</summary>
    public abstract bool IsStrict(int t, int s);

    /// <summary>Whether different things were chosen at t and at s.</summary>
    public abstract bool Differ(int t, int s);

    /// <summary>
    /// The share of the spending at t that choosing as at s would have saved, and zero unless that is strict. Only
    /// data that offer the indices of Afriat and Varian have it.
    /// </summary>
    public virtual double Saving(int t, int s) => throw new NotSupportedException();

    /// <summary>Whether any choices in this person's place would break GARP.</summary>
    public abstract bool GarpCanFail();

    /// <summary>The same for SARP.</summary>
    public abstract bool SarpCanFail();

    /// <summary>The same for WARP.</summary>
    public abstract bool WarpCanFail();

    /// <summary>Someone who chooses at random in this person's place, for use on one thread.</summary>
    public abstract RandomChooser CreateRandomChooser(RunContext context);
}
