using ProductionToolkit.Statistics;

namespace ProductionToolkit.Abundance;

/// <summary><c>Survival</c> and <c>Recruits</c> cover the whole interval to the next survey.</summary>
internal sealed record JollySeberYear(
    int Year,
    double? MarksAtLarge,
    Outcome<Estimate> Abundance,
    Estimate? Survival,
    double? Recruits
);

/// <summary>The bias-adjusted closed forms of Pollock et al. 1990, equations 4.6 to 4.15.</summary>
internal static class JollySeber
{
    public static JollySeberYear[] Fit(ReleaseCounts counts, double level, double cHat = 1)
    {
        var (n, m, released, r, z) = (counts.Caught, counts.Marked, counts.Released, counts.SeenAgain, counts.Missed);
        int last = n.Length - 1;

        double? Marks(int i) =>
            i == 0 ? 0
            : i >= last || r[i] == 0 ? null
            : m[i] + ((released[i] + 1) * z[i] / (r[i] + 1));
        double ReturnVariance(int i) => (1 / r[i]) - (1 / released[i]);

        Outcome<Estimate> Abundance(int i)
        {
            if (i == 0 || i == last)
                return new NoEstimate("Jolly-Seber gives no estimate for the first or last year");
            if (m[i] == 0)
                return new NoEstimate("no marked fish were caught");
            if (Marks(i) is not { } marks)
                return new NoEstimate("no fish released in this year was caught again");
            double size = (n[i] + 1) * marks / (m[i] + 1);
            double variance =
                size
                * (size - n[i])
                * (((marks - m[i] + released[i]) / marks * ReturnVariance(i)) + ((size - marks) / (size * m[i])));
            return Estimate.LogNormal(size, variance > 0 ? Math.Sqrt(cHat * variance) : null, level);
        }

        Estimate? Survival(int i)
        {
            if (i == last || r[i] == 0 || Marks(i) is not { } now || Marks(i + 1) is not { } next || next == 0)
                return null;
            double atLarge = now - m[i] + released[i],
                phi = next / atLarge,
                missedNext = next - m[i + 1];
            double relativeVariance =
                (missedNext * (missedNext + released[i + 1]) / (next * next) * ReturnVariance(i + 1))
                + ((now - m[i]) / atLarge * ReturnVariance(i));
            return new Estimate(phi, phi * Math.Sqrt(cHat * relativeVariance));
        }

        double? Recruits(int i) =>
            i == last
                ? null
                : Abundance(i + 1).Value?.Value
                    - (Survival(i)?.Value * (Abundance(i).Value?.Value - n[i] + released[i]));

        return
        [
            .. counts.Years.Select(
                (year, i) => new JollySeberYear(year, i == 0 ? null : Marks(i), Abundance(i), Survival(i), Recruits(i))
            ),
        ];
    }
}
