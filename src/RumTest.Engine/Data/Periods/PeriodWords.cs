using System.Globalization;
using System.Text;

namespace RumTest.Data;

/// <summary>Words that put periods in order, such as the seasons.</summary>
/// <param name="RankOf">From 1, and 0 for a word that does not belong.</param>
/// <param name="Cycle">After how many ranks the words come round again, or 0.</param>
/// <param name="DividesYear">Beside a year, the words name a part of it.</param>
internal sealed record PeriodWords(Func<string, int> RankOf, int Cycle = 0, bool DividesYear = false)
{
    private const string Spring = "spring spr printemps fruhling fruhjahr primavera lente voorjaar";
    private const string Summer = "summer sum ete sommer verano estate verao zomer";
    private const string Autumn = "autumn aut fall automne herbst otono autunno outono herfst najaar";
    private const string Winter = "winter win hiver invierno inverno";

    private static readonly PeriodWords Months = Ranked(
            "january janvier januar janner enero gennaio janeiro januari",
            "february fevrier februar febrero febbraio fevereiro februari",
            "march mars marz maerz mrz marzo marco maart mrt",
            "april avril abril aprile",
            "may mai mayo maggio maio mei maj",
            "june juin juni junio giugno junho",
            "july juillet juli julio luglio julho",
            "august aout agosto augustus",
            "september septembre septiembre settembre setembro",
            "october octobre oktober octubre ottobre outubro",
            "november novembre noviembre novembro",
            "december decembre dezember diciembre dicembre dezembro"
        )
        .Abbreviated();

    private static readonly PeriodWords Weekdays = Ranked(
            "monday lundi montag lunes lunedi maandag",
            "tuesday mardi dienstag martes martedi dinsdag",
            "wednesday mercredi mittwoch miercoles mercoledi woensdag",
            "thursday jeudi donnerstag jueves giovedi donderdag",
            "friday vendredi freitag viernes venerdi vrijdag",
            "saturday samedi samstag sabado sabato zaterdag",
            "sunday dimanche sonntag domingo domenica zondag"
        )
        .Abbreviated();

    private static readonly PeriodWords Counting = Ranked(
        "first one premier premiere erste erstes erster primer primero primera primo",
        "second two deuxieme zweite zweites zweiter segundo segunda secondo",
        "third three troisieme dritte drittes dritter tercer tercero tercera terzo",
        "fourth four quatrieme vierte viertes vierter cuarto cuarta quarto",
        "fifth five",
        "sixth six",
        "seventh seven",
        "eighth eight",
        "ninth nine",
        "tenth ten",
        "eleventh eleven",
        "twelfth twelve",
        "last final"
    );

    private static readonly PeriodWords Stages = Ranked(
        "pre pretest pretreatment prereform before vor vorher avant antes",
        "baseline start initial early",
        "during mid middle midline midterm interim",
        "post posttest posttreatment postreform after nach nachher apres despues",
        "follow followup",
        "endline end final late"
    );

    private static readonly PeriodWords[] Seasons =
    [
        Ranked(Spring, Summer, Autumn, Winter) with
        {
            Cycle = 4,
            DividesYear = true,
        },
        Ranked(Winter, Spring, Summer, Autumn) with
        {
            Cycle = 4,
            DividesYear = true,
        },
    ];

    private static readonly string[] RomanUnits = ["", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix"];

    private static readonly HashSet<string> Units =
    [
        .. (
            "q qtr qrt qr quarter quartal kwartaal kvartal kw t tr trim trimestre trimester h hy half halbjahr s sem "
            + "semester semestre term m month mois monat mes w wk week woche semaine semana"
        ).Split(' '),
    ];

    /// <summary>Whether the word names a part of a year, as "quarter" does.</summary>
    public static bool IsUnit(string word) => Units.Contains(word);

    /// <summary>In lower case and without accents, as the lists here are.</summary>
    public static string Plain(string text)
    {
        const string Accented = "áàâãäçéèêíìñóòôöúùûü";
        const string Bare = "aaaaaceeeiinoooouuuu";
        var plain = new StringBuilder(text.ToLowerInvariant());
        for (int i = 0; i < Accented.Length; i++)
        {
            plain.Replace(Accented[i], Bare[i]);
        }

        return plain.ToString();
    }

    /// <summary>The ways to rank all these words: none, one, or two as winter may open a year or close it.</summary>
    public static PeriodWords[] Covering(IReadOnlyCollection<string> words, CultureInfo? culture)
    {
        PeriodWords[][] kinds =
        [
            [new(word => DateLabel.MonthNumber(word, culture), Cycle: 12, DividesYear: true)],
            [Months with { Cycle = 12, DividesYear = true }],
            [Weekdays with { Cycle = 7 }],
            Seasons,
            [new(Roman, DividesYear: true)],
            [Counting],
            [Stages],
            [new(word => word.Length == 1 ? word[0] : 0)],
        ];
        return Array.Find(kinds, kind => words.All(word => kind[0].RankOf(word) > 0)) ?? [];
    }

    private string[][] Spellings { get; init; } = [];

    private static PeriodWords Ranked(params string[] ranks)
    {
        string[][] spellings = Array.ConvertAll(ranks, rank => rank.Split(' '));
        return new(word => Array.FindIndex(spellings, same => same.Contains(word)) + 1) { Spellings = spellings };
    }

    /// <summary>Up to 39, which leaves C, D, L and M as letters. A quarter's Q may come first.</summary>
    private static int Roman(string word)
    {
        string numeral = word.TrimStart('q');
        string units = numeral.TrimStart('x');
        int tens = numeral.Length - units.Length;
        int ones = Array.IndexOf(RomanUnits, units);
        return ones < 0 || tens > 3 ? 0 : (10 * tens) + ones;
    }

    /// <summary>Three or more letters of a word will do.</summary>
    private PeriodWords Abbreviated()
    {
        return new(word => word.Length < 3 ? 0 : Array.FindIndex(Spellings, same => AnyStartsWith(same, word)) + 1);

        static bool AnyStartsWith(string[] names, string start) =>
            names.Any(name => name.StartsWith(start, StringComparison.Ordinal));
    }
}
