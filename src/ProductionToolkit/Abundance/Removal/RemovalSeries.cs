using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance.Removal;

/// <summary>Abundance by depletion: each reach and size class alone, and then their sum.</summary>
internal sealed class RemovalSeries
{
    private readonly Depletion[] reaches;
    private readonly RemovalEstimator estimator;
    private readonly double level;

    private RemovalSeries(Depletion[] reaches, RemovalEstimator estimator, double level) =>
        (this.reaches, this.estimator, this.level) = (reaches, estimator, level);

    public static AbundanceSeries Of(AbundanceRequest request)
    {
        var (samples, _, settings, level) = request;
        Depletion[]? table = (request.Table as GivenPasses)?.Reaches;
        SurveyDate[] surveys = request.SurveysWith(table?.Select(reach => reach.Survey.Year));
        Depletion[] reaches = table is null
            ? PassCatches.Of(samples, SizeClasses.Of(samples, settings))
            :
            [
                .. table.Select(reach =>
                    reach with
                    {
                        Survey = surveys.First(survey => survey.Year == reach.Survey.Year),
                    }
                ),
            ];
        if (table is null && reaches.All(reach => reach.Passes == 0))
            return AbundanceSeries.Failed(request.Method, surveys, "no fish has a pass; map its column to pass");

        Warning[] ofEffort = [.. PassWarnings.UnequalEffort(reaches, settings.Estimator)];
        if (settings.Estimator == RemovalEstimator.Zippin)
            reaches = Array.ConvertAll(reaches, reach => reach with { Efforts = null });
        var fit = new RemovalSeries(reaches, settings.Estimator, level);
        Stratum[] strata = [.. reaches.Where(reach => reach.Caught + reach.WithoutPass > 0).Select(fit.Estimate)];
        Stratum[][] bySurvey = [.. surveys.Select(survey => strata.Where(one => one.Survey == survey).ToArray())];

        double Covariance(int i, int j) =>
            i == j
                ? Strata.Variance(bySurvey[i])
                : bySurvey[i].Sum(one => one.SharedSe) * bySurvey[j].Sum(one => one.SharedSe);
        double[][] covariance = [.. surveys.Select((_, i) => surveys.Select((_, j) => Covariance(i, j)).ToArray())];
        return new(request.Method, [.. surveys.Zip(bySurvey, fit.Total)], covariance)
        {
            Strata = new([.. strata, .. Empty(samples, table)]),
            Checks = RemovalChecks.Of(reaches),
            Warnings =
            [
                .. RemovalChecks.Warnings(reaches, strata, table is null ? samples : [], settings),
                .. ofEffort,
                .. PassWarnings.CaughtAgain(table is null ? samples : [], level),
            ],
        };
    }

    /// <summary>The reaches that were fished and gave no fish, which add nothing to their survey.</summary>
    private static IEnumerable<Stratum> Empty(IReadOnlyList<Sample> samples, Depletion[]? table)
    {
        var empty = table?.Where(reach => reach.Caught == 0)
            ?? samples.SelectMany(
                sample => sample.Reaches.Where(reach => reach.IsEmpty),
                (sample, reach) => new Depletion(sample.Date, reach.Name, SizeClass.All, new double[reach.LastPass])
            );
        return empty.Select(reach => new Stratum(reach.Survey, reach.Reach, reach.Size, 0, new(0), EmptySurveys.Flag)
        {
            Catches = reach.Catches,
        });
    }

    private AbundanceYear Total(SurveyDate survey, Stratum[] parts)
    {
        if (parts.Length == 0)
        {
            bool wasFished = reaches.Any(reach => reach.Survey == survey);
            return new(survey, null, wasFished ? EmptySurveys.Flag : "the table of passes lacks this year");
        }

        if (Array.Find(parts, part => part.Fish is null) is { } lacking)
            return new(
                survey,
                null,
                parts.Length == 1 || lacking.Reach.Length == 0 ? lacking.Flag : $"in {lacking.Reach}, {lacking.Flag}"
            );
        if (parts is [var only])
            return new(survey, only.Fish, only.Flag);
        int borrowing = parts.Count(part => part.Borrows);
        string flag = borrowing > 0 ? $"{borrowing} of {parts.Length} parts borrow their chance of capture" : "";
        return new(survey, Strata.Sum(parts, level), flag);
    }

    private Stratum Estimate(Depletion reach)
    {
        double handled = reach.Caught + reach.WithoutPass;
        var stratum = new Stratum(reach.Survey, reach.Reach, reach.Size, handled, null, "") { Catches = reach.Catches };
        if (reach.WithoutPass > Math.Max(1, Warning.NotableShare * handled) || reach.Passes == 0)
            return stratum with { Flag = "too many fish have no pass" };

        Outcome<Estimate> own = RemovalEstimators.Of(reach, estimator);
        bool isSure = own.Value?.Se <= Thresholds.LargestOwnCv * own.Value?.Value;
        bool isRegression = estimator is RemovalEstimator.Leslie or RemovalEstimator.Delury;
        if (!isSure && !isRegression && Lenders(reach) is var (chance, source))
            return Borrowing(
                stratum,
                reach.TotalEffort,
                chance,
                $"{own.Reason ?? "the catches hardly fall"}, so the chance of capture is that of {source}"
            );
        if (!own.HasValue)
            return stratum with { Flag = own.Reason };

        // A fish with no pass stands for as many as the others do.
        Estimate fish = own.Value.Times(handled / reach.Caught);
        double totalSe = isRegression
            ? EffortEstimators.WithStudentsT(fish.Se ?? 0, reach, level)
            : Math.Max(fish.Se ?? 0, RemovalError.Of(reach, own.Value.Value)) * RemovalChecks.Overdispersion(reach);
        return stratum with
        {
            Fish = Strata.WithInterval(fish.Value, handled, fish.Se, totalSe, level),
            OwnSe = totalSe,
            CaptureChance = RemovalEstimators.CaptureChance(reach, own.Value.Value),
            Flag = Flags.Join(
                reach.EffortDiffers && !isRegression ? "by catch-effort" : null,
                isSure ? null : "the catches hardly fall, so the estimate is rough"
            ),
        };
    }

    /// <summary>
    /// Of the same size class. The reach's own catches are among them, lest only the steep ones count.
    /// </summary>
    private (PooledChance Chance, string Source)? Lenders(Depletion reach)
    {
        Depletion[] alike = [.. reaches.Where(other => other.Size == reach.Size && other.Passes > 1)];
        Depletion[] ofSurvey = [.. alike.Where(other => other.Survey == reach.Survey)];
        double OthersFish(Depletion[] lenders) => lenders.Where(other => other != reach).Sum(other => other.Caught);

        if (
            PooledChance.Of(alike) is not { } overall
            || OthersFish(alike) < Thresholds.FewestFishOfAllYears
            || overall.SharedCv(reach.TotalEffort) > Thresholds.LargestOwnCv
        )
            return null;
        PooledChance? own = OthersFish(ofSurvey) >= Thresholds.FewestFishToLend ? PooledChance.Of(ofSurvey) : null;
        return own?.SharedCv(reach.TotalEffort) <= Thresholds.LargestCvOfSurvey
            ? (own with { LogVarianceBetween = overall.LogVarianceBetween }, "the survey's reaches")
            : (overall, "all reaches and years");
    }

    /// <summary>
    /// N = T / (1 - q^k), with the errors of the catch, of the pooled q, and of this reach's q about it.
    /// </summary>
    private Stratum Borrowing(Stratum stratum, double totalEffort, PooledChance chance, string flag)
    {
        double shareCaught = chance.ShareCaught(totalEffort);
        double fish = stratum.Handled / shareCaught;
        double missedPerCaught = (1 - shareCaught) / shareCaught;
        double byLogEscape = fish * totalEffort * missedPerCaught;
        double ownSe = Math.Sqrt((fish * missedPerCaught) + (byLogEscape * byLogEscape * chance.LogVarianceBetween));
        double sharedSe = fish * chance.SharedCv(totalEffort);
        double se = double.Hypot(ownSe, sharedSe);
        return stratum with
        {
            Fish = Strata.WithInterval(fish, stratum.Handled, se, se, level),
            OwnSe = ownSe,
            SharedSe = sharedSe,
            CaptureChance = 1 - chance.Escape,
            Flag = flag,
        };
    }
}
