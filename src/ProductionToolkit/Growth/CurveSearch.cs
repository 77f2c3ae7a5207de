using MathNet.Numerics.RootFinding;

namespace ProductionToolkit.Growth;

/// <summary>The best curve with one k.</summary>
/// <param name="LackOfFit">The squares of the age means about it, weighted by their fish.</param>
/// <param name="Slope">Has the sign of the lack of fit's change with k, and is 0 at the best k.</param>
internal readonly record struct CurveAtK(
    double K,
    double LinfMm,
    double LengthAtOriginMm,
    double LackOfFit,
    double Slope
);

/// <summary>
/// For a given k the curve is linear in its other parameters, so the search is over k alone and needs no starting
/// values. Each age's mean and count give the same fit as its fish would.
/// </summary>
internal sealed class CurveSearch(LengthsAtAge[] lengths, CurveConstraints held)
{
    private const double SlowestK = 0.01;
    private const double GridRatio = 1.6;
    private const int GridPoints = 15;

    // At each age, exp(-k (age - origin)): the share of growth that is still to come.
    private readonly double[] toCome = new double[lengths.Length];

    /// <summary>Not <c>Converged</c> where k ran to the end of its range.</summary>
    public (CurveAtK Curve, bool Converged) Best()
    {
        if (held.K is { } given)
            return (At(given), true);

        var (best, isAtAnEnd) = BestOnGrid();
        if (isAtAnEnd)
            return (best, false);

        var (slower, faster) = best.Slope > 0 ? (best.K / GridRatio, best.K) : (best.K, best.K * GridRatio);
        bool found = Brent.TryFindRoot(k => At(k).Slope, slower, faster, 1e-9, 100, out double root);
        return found ? (At(root), true) : (best, false);
    }

    private (CurveAtK Curve, bool IsAtAnEnd) BestOnGrid()
    {
        CurveAtK best = At(SlowestK);
        int bestPoint = 0;
        double k = SlowestK;
        for (int point = 1; point < GridPoints; point++)
        {
            k *= GridRatio;
            CurveAtK trial = At(k);
            if (trial.LackOfFit < best.LackOfFit || double.IsNaN(best.LackOfFit))
            {
                best = trial;
                bestPoint = point;
            }
        }

        return (best, bestPoint is 0 or GridPoints - 1);
    }

    /// <summary>L = Linf x grown + L0 x to come, so both follow from a regression on those two shares.</summary>
    private CurveAtK At(double k)
    {
        double perYear = Math.Exp(-k);
        double left = Math.Exp(-k * (lengths[0].Age - held.Origin));
        double grownGrown = 0,
            grownLeft = 0,
            leftLeft = 0,
            grownLength = 0,
            leftLength = 0,
            lengthLength = 0;
        for (int i = 0; i < lengths.Length; i++)
        {
            double years = lengths[i].Age - lengths[Math.Max(0, i - 1)].Age;
            for (; years >= 1; years--)
                left *= perYear;
            if (years > 0)
                left *= Math.Pow(perYear, years);
            toCome[i] = left;
            double grown = 1 - left;
            double fish = lengths[i].LengthMm.N;
            double meanMm = lengths[i].LengthMm.Mean;
            grownGrown += fish * grown * grown;
            grownLeft += fish * grown * left;
            leftLeft += fish * left * left;
            grownLength += fish * grown * meanMm;
            leftLength += fish * left * meanMm;
            lengthLength += fish * meanMm * meanMm;
        }

        double determinant = (grownGrown * leftLeft) - (grownLeft * grownLeft);
        double originMm = held.LengthAtOriginMm
            ?? (((grownGrown * leftLength) - (grownLeft * grownLength)) / determinant);
        double linfMm = held.LinfMm ?? ((grownLength - (originMm * grownLeft)) / grownGrown);

        double lackOfFit = 0;
        double slope = 0;
        for (int i = 0; i < lengths.Length; i++)
        {
            double fish = lengths[i].LengthMm.N;
            double residualMm = lengths[i].LengthMm.Mean - linfMm - ((originMm - linfMm) * toCome[i]);
            lackOfFit += fish * residualMm * residualMm;
            slope -= fish * residualMm * (linfMm - originMm) * (lengths[i].Age - held.Origin) * toCome[i];
        }

        return new(k, linfMm, originMm, lackOfFit, slope / lengthLength);
    }
}
