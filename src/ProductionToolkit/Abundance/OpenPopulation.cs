using ProductionToolkit.Statistics;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>A yearly series of tagged fish, by POPAN or Jolly-Seber.</summary>
internal static class OpenPopulation
{
    /// <summary>Beyond this, an estimate's interval spans more than a hundredfold.</summary>
    private const double LargestCv = 2;

    public static AbundanceSeries Series(
        CaptureHistories all,
        AbundanceMethod method,
        AbundanceSettings settings,
        double level
    )
    {
        CaptureHistories histories = all.WithoutEmptyYears();
        if (histories.Years.Length < 3)
            return Failed(
                method,
                histories,
                $"{method.Word()} needs tagged fish in at least three years, and there are {histories.Years.Length}"
            );
        if (histories.Recaptures == 0)
            return Failed(method, histories, "no tagged fish was caught again in a later year");

        var counts = new ReleaseCounts(histories);
        var fit = GoodnessOfFit.Of(histories);
        double cHat = settings.CHat is null ? 1 : settings.CHat.Number ?? Math.Max(1, fit.CHat ?? 1);
        AbundanceSeries series =
            method == AbundanceMethod.Popan
                ? ByPopan(histories, counts, settings, cHat, level)
                : ByJollySeber(counts, cHat, level);
        return series with
        {
            Years =
            [
                .. series.Years.Select(
                    (year, i) =>
                        year.Fish is null
                            ? year
                            : year with
                            {
                                Flag = Flags.Join(
                                    year.Flag,
                                    i > 0 ? AssumptionCheck.FewRecaptures(counts.Marked[i]) : null,
                                    cHat > 1 ? $"error inflated by c-hat {cHat:0.00}" : null
                                ),
                            }
                ),
            ],
            Histories = histories,
            Counts = counts,
            CHat = cHat,
            Checks = fit.Checks(cHat),
        };
    }

    private static AbundanceSeries ByPopan(
        CaptureHistories histories,
        ReleaseCounts counts,
        AbundanceSettings settings,
        double cHat,
        double level
    )
    {
        PopanFit[] fits = Popan.Compare(counts, PopanModel.All, cHat);
        PopanFit chosen = settings.Model is { } name
            ? fits.Single(fit => fit.Model == PopanModel.Parse(name))
            : fits[0];
        if (chosen.Problem is { } problem)
            return Failed(AbundanceMethod.Popan, histories, $"{chosen.Model.Name}: {problem}") with { Models = fits };

        double[] values = settings.ModelAveraging ? Popan.Average(fits) : chosen.Values;
        double[][] own = settings.ModelAveraging ? Popan.CovarianceAbout(fits, values) : chosen.Covariance;
        double[][] covariance = settings.Model is null ? ModelUncertainty.Covariance(fits, values) : own;
        AbundanceYear Year(int year, int i)
        {
            double se = Math.Sqrt(own[i][i]);
            return values[i] <= 0 || !(se <= LargestCv * values[i])
                ? new(year, null, "the recaptures cannot identify this year's abundance")
                : new(
                    year,
                    Estimate.LogNormal(values[i], Math.Sqrt(covariance[i][i]), level) with
                    {
                        Se = se,
                    },
                    Flags.Join(
                        chosen.YearFlags[i],
                        values[i] < 0.99 * counts.Caught[i] ? "below the number caught" : null
                    )
                );
        }

        return new(
            AbundanceMethod.Popan,
            [.. counts.Years.Select(Year)],
            [.. covariance[..^1].Select(row => row[..^1])]
        )
        {
            Models = fits,
            Model = settings.ModelAveraging ? "averaged" : chosen.Model.Name,
            ApparentSurvival = new Estimate(values[^1], Math.Sqrt(covariance[^1][^1])),
        };
    }

    private static AbundanceSeries ByJollySeber(ReleaseCounts counts, double cHat, double level)
    {
        JollySeberYear[] years = JollySeber.Fit(counts, level, cHat);
        var series = AbundanceSeries.Independent(
            AbundanceMethod.JollySeber,
            years.Select(year => new AbundanceYear(year.Year, year.Abundance.Value, year.Abundance.Reason ?? ""))
        );
        return series with { JollySeber = years };
    }

    private static AbundanceSeries Failed(AbundanceMethod method, CaptureHistories histories, string reason) =>
        AbundanceSeries.Independent(method, histories.Years.Select(year => new AbundanceYear(year, null, reason))) with
        {
            Problem = reason,
        };
}
