using MathNet.Numerics;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Abundance;

/// <summary>
/// The negative log-likelihood of Schwarz and Arnason 1996, with its gradient. Parameters, in order: yearly survival,
/// capture probability, entrants relative to the first year's fish, and fish never caught relative to those caught.
/// </summary>
internal sealed class PopanLikelihood : ISmoothFunction
{
    private readonly ReleaseCounts counts;
    private readonly PopanModel model;
    private readonly int last,
        firstCapture,
        firstEntry;
    private readonly double everCaught,
        logFactorials;
    private readonly double[] unmarked,
        phi,
        p,
        entry,
        psi,
        chi,
        byPhi,
        byP,
        byEntry;
    private double neverCaught;

    public PopanLikelihood(ReleaseCounts counts, PopanModel model)
    {
        (this.counts, this.model) = (counts, model);
        int years = counts.Years.Length;
        last = years - 1;
        firstCapture = model.SurvivalByYear ? years - 1 : 1;
        firstEntry = firstCapture + (model.CaptureByYear ? years - 2 : 1);
        Parameters = firstEntry + (model.EntryByYear ? years - 1 : 1) + 1;
        unmarked = [.. counts.Caught.Zip(counts.Marked, (n, m) => n - m)];
        everCaught = unmarked.Sum();
        logFactorials = unmarked.Sum(u => SpecialFunctions.GammaLn(u + 1));
        (phi, p, entry, psi) = (new double[years], new double[years], new double[years], new double[years]);
        (chi, byPhi, byP, byEntry) = (new double[years], new double[years], new double[years], new double[years]);
    }

    public int Parameters { get; }

    public double[] LowerBounds => Uniform(1e-6, 1e-6, 0, 0);

    public double[] UpperBounds => Uniform(1, 1 - 1e-9, 1e5, 1e4);

    /// <summary>The interval that starts in year i.</summary>
    public int SurvivalIndex(int i) => model.SurvivalByYear ? i : 0;

    /// <summary>The first two years share a value, and the last two: they are otherwise confounded with entry and survival.</summary>
    public int CaptureIndex(int i) => firstCapture + (model.CaptureByYear ? Math.Clamp(i - 1, 0, last - 2) : 0);

    /// <summary>The fish that are new in year i, from the second year on.</summary>
    public int EntryIndex(int i) => firstEntry + (model.EntryByYear ? i - 1 : 0);

    public double[] Start(double survival, double capture)
    {
        double[] x = Uniform(survival, capture, 1 - survival, 0);
        double size = counts.Caught.Average();
        for (int i = 1; model.EntryByYear && i <= last; i++)
            x[EntryIndex(i)] =
                Math.Max(counts.Caught[i] - (survival * counts.Caught[i - 1]), 0.1 * size) / counts.Caught[0];
        Expand(x);
        x[^1] = neverCaught / (1 - neverCaught);
        return x;
    }

    public double SuperPopulation(double[] x) => everCaught * (1 + x[^1]);

    /// <summary>N(i+1) = (N(i) - losses on capture) phi(i) + entrants.</summary>
    public double[] Abundance(double[] x)
    {
        Expand(x);
        double total = SuperPopulation(x);
        double[] size = new double[last + 1];
        size[0] = total * entry[0];
        for (int i = 0; i < last; i++)
            size[i + 1] = ((size[i] - counts.Caught[i] + counts.Released[i]) * phi[i]) + (total * entry[i + 1]);
        return size;
    }

    public double Value(double[] x)
    {
        Expand(x);
        double unseen = everCaught * x[^1];
        double sum =
            SpecialFunctions.GammaLn(everCaught + unseen + 1)
            - SpecialFunctions.GammaLn(unseen + 1)
            - logFactorials
            + Term(unseen, neverCaught);
        for (int i = 0; i <= last; i++)
        {
            sum += Term(unmarked[i], psi[i]) + Term(counts.Caught[i], p[i]) + Term(counts.Missed[i], 1 - p[i]);
            if (i < last)
                sum +=
                    Term(counts.SeenAgain[i] + counts.Missed[i], phi[i])
                    + Term(counts.Released[i] - counts.SeenAgain[i], chi[i]);
        }

        return -sum;
    }

    /// <summary>The chain rule, run backwards through the recursions of <see cref="Expand"/>.</summary>
    public void Gradient(double[] x, double[] gradient)
    {
        Expand(x);
        double unseen = everCaught * x[^1],
            perUnseen = unseen / neverCaught,
            laterPsi = 0,
            meanByEntry = 0;
        for (int i = last; i >= 0; i--)
        {
            byP[i] =
                (counts.Caught[i] / p[i])
                - (counts.Missed[i] / (1 - p[i]))
                - (perUnseen * psi[i])
                - (laterPsi * psi[i] * phi[i]);
            byPhi[i] =
                i < last ? ((counts.SeenAgain[i] + counts.Missed[i]) / phi[i]) + (laterPsi * psi[i] * (1 - p[i])) : 0;
            byEntry[i] = laterPsi =
                (unmarked[i] > 0 ? unmarked[i] / psi[i] : 0) - (perUnseen * p[i]) + (laterPsi * (1 - p[i]) * phi[i]);
            meanByEntry += entry[i] * byEntry[i];
        }

        double byChi = 0;
        for (int i = 0; i < last; i++)
        {
            byChi += (counts.Released[i] - counts.SeenAgain[i]) / chi[i];
            byPhi[i] += byChi * (((1 - p[i + 1]) * chi[i + 1]) - 1);
            byP[i + 1] -= byChi * phi[i] * chi[i + 1];
            byChi *= phi[i] * (1 - p[i + 1]);
        }

        Array.Clear(gradient);
        for (int i = 0; i <= last; i++)
        {
            gradient[CaptureIndex(i)] -= byP[i];
            if (i < last)
                gradient[SurvivalIndex(i)] -= byPhi[i] * Interval(i) * phi[i] / x[SurvivalIndex(i)];
            if (i > 0)
                gradient[EntryIndex(i)] -= entry[0] * (byEntry[i] - meanByEntry);
        }

        gradient[^1] =
            -everCaught
            * (
                SpecialFunctions.DiGamma(everCaught + unseen + 1)
                - SpecialFunctions.DiGamma(unseen + 1)
                + Math.Log(neverCaught)
            );
    }

    private static double Term(double count, double probability) => count > 0 ? count * Math.Log(probability) : 0;

    private int Interval(int i) => counts.Years[i + 1] - counts.Years[i];

    private double[] Uniform(double survival, double capture, double entrants, double unseen) =>
        [
            .. Enumerable
                .Range(0, Parameters)
                .Select(j =>
                    j < firstCapture ? survival
                    : j < firstEntry ? capture
                    : j < Parameters - 1 ? entrants
                    : unseen
                ),
        ];

    /// <summary>psi: present and not yet caught. chi: never caught again after release.</summary>
    private void Expand(double[] x)
    {
        double total = 0;
        for (int i = 0; i <= last; i++)
        {
            phi[i] =
                i == last ? 0
                : Interval(i) == 1 ? x[SurvivalIndex(i)]
                : Math.Pow(x[SurvivalIndex(i)], Interval(i));
            p[i] = x[CaptureIndex(i)];
            total += entry[i] = i == 0 ? 1 : x[EntryIndex(i)];
        }

        neverCaught = 0;
        for (int i = 0; i <= last; i++)
        {
            entry[i] /= total;
            psi[i] = entry[i] + (i == 0 ? 0 : psi[i - 1] * (1 - p[i - 1]) * phi[i - 1]);
            neverCaught += psi[i] * (1 - p[i]) * (1 - phi[i]);
        }

        chi[last] = 1;
        for (int i = last - 1; i >= 0; i--)
            chi[i] = 1 - phi[i] + (phi[i] * (1 - p[i + 1]) * chi[i + 1]);
    }
}
