using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Biology;
using ProductionToolkit.Recovery;
using ProductionToolkit.Statistics;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.HandOff;

/// <summary>Where a life-history value came from; <c>Key</c> is its path, such as <c>growth.k</c>.</summary>
internal sealed record RateSource(string Key, double? Value, double? Se, string Source);

/// <summary>Fitted rates made into a life history. Whatever the pipeline gives overrides them, key by key.</summary>
internal sealed record FittedLifeHistory(LifeHistory History, IReadOnlyList<RateSource> Sources, string? Lacks)
{
    public Outcome<StockRecruitment>? StockRecruitment { get; init; }

    public static FittedLifeHistory Of(
        FittedRates fitted,
        LifeHistory given,
        IReadOnlyList<AgeComposition> years,
        AbundanceSeries abundance,
        VitalRateSettings settings
    )
    {
        var sources = new List<RateSource>();
        double? Pick(string key, double? stated, double? value, double? se, string source)
        {
            if ((stated ?? value) is not null)
                sources.Add(
                    stated is null ? new(key, value, se, source) : new(key, stated, null, "given in the pipeline")
                );
            return stated ?? value;
        }

        // A coefficient means nothing beside another fit's exponent. Where one is given, the other keeps the line through the data's centre.
        (double? A, double? B) PickLine(string key, PowerLaw? stated, LineFit? line)
        {
            double? centre = line?.At(line.MeanX),
                centreSe = line is null ? null : Math.Sqrt(line.VarianceAt(line.MeanX));
            double? a = centre - ((stated?.B ?? line?.Slope) * line?.MeanX) is { } intercept
                ? Math.Exp(intercept)
                : null;
            string source =
                $"log-log fit to {line?.N:0} fish{((stated?.A ?? stated?.B) is null ? "" : ", with the other coefficient as given")}";
            return (
                Pick($"{key}.a", stated?.A, a, a * (stated?.B is null ? line?.InterceptSe : centreSe), source),
                stated?.A is { } held
                    ? Pick(
                        $"{key}.b",
                        stated.B,
                        (centre - Math.Log(held)) / line?.MeanX,
                        centreSe / line?.MeanX,
                        source
                    )
                    : Pick($"{key}.b", stated?.B, line?.Slope, line?.SlopeSe, source)
            );
        }

        // The matrix needs only the lengths at the ages seen, which a curve with no clear asymptote still gives.
        var curve = fitted.Growth is { Ages: >= 3, Curve: { Rises: true, LinfMm: <= 20_000, T0: >= -50 } rising }
            ? rising
            : null;
        string pooled =
            $"pooled fit to {fitted.Growth?.N:0} lengths{(fitted.Growth?.HasAsymptote == false ? ", with no clear asymptote: good only for the ages seen" : "")}";
        var growth = new GrowthCurve
        {
            LinfMm = Pick("growth.linf_mm", given.Growth?.LinfMm, curve?.LinfMm, curve?.LinfSe, pooled),
            K = Pick("growth.k", given.Growth?.K, curve?.K, curve?.KSe, pooled),
            T0 = Pick(
                "growth.t0",
                given.Growth?.T0,
                curve?.T0,
                curve?.T0Se,
                curve is { HasErrors: true, T0Se: null } ? "held fixed in the pooled fit" : pooled
            ),
        };
        var weight = PickLine("weight", given.Weight, fitted.Growth?.LengthWeight);
        var eggs = given.Fecundity?.AtAge is null
            ? PickLine("fecundity", given.Fecundity, fitted.Fecundity.Value)
            : default;
        int? maxAge = (int?)Pick("max_age", given.MaxAge, fitted.OldestAge, null, "the oldest fish caught");
        IReadOnlyList<double>? maturity = given.Maturity ?? FittedMaturity(fitted, maxAge, sources);
        if (given.Maturity is not null)
            sources.Add(new("maturity", null, null, "given in the pipeline"));

        SurvivalSchedule? survival = given.Survival;
        if (
            survival is null or { AtAge: null, Adult: null, AdultMortality: null, Solve: Unknown.Yoy }
            && fitted.AdultSurvival.Value is { } adult
            && survival is not { M0: not null, SizeDependentToAge: null }
        )
        {
            survival = WithJuveniles(
                (survival ?? new()) with
                {
                    Adult = Pick("survival.adult", null, adult.Value, adult.Se, SurvivalSourceText(fitted)),
                },
                fitted.SurvivalFromAge,
                growth,
                maturity,
                sources
            );
        }
        else if (survival is not null)
        {
            sources.Add(new("survival", null, null, "given in the pipeline, for every age"));
        }

        double? trend = Pick(
            "states.observed",
            given.States?.Observed,
            fitted.Trend.Value?.Value,
            fitted.Trend.Value?.Se,
            "the slope of ln abundance on year"
        );
        LifeHistory history = given with
        {
            MaxAge = maxAge,
            Growth = growth == new GrowthCurve() ? null : growth,
            Weight = weight == default ? null : new() { A = weight.A, B = weight.B },
            Fecundity = eggs == default ? given.Fecundity : (given.Fecundity ?? new()) with { A = eggs.A, B = eggs.B },
            Maturity = maturity,
            Survival = survival,
            States = trend is null ? given.States : (given.States ?? new()) with { Observed = trend },
        };
        history = history with { Current = given.Current ?? Latest(history, years, abundance, sources) };

        string[] missing = AgeClasses.MissingKeys(history);
        var handOff = new FittedLifeHistory(
            history,
            sources,
            missing.Length == 0
                ? null
                : string.Join("; ", missing.Select(key => $"add recovery.{key} ({WhyNotFitted(key, fitted)})"))
        );
        return missing.Length == 0 && settings.StockRecruitment is { } form
            ? handOff.WithDensityDependence(form, fitted.CatchAtAge[0].FirstAge, years, abundance)
            : handOff;
    }

    private static double[]? FittedMaturity(FittedRates fitted, int? maxAge, List<RateSource> sources)
    {
        if (fitted.Maturity.Value is not { } fit || maxAge is not { } oldest)
            return null;

        // The logistic never reaches 0, but no fish breeds before the youngest age at which one was seen mature.
        double[] shares =
        [
            .. Enumerable
                .Range(1, oldest)
                .Select(age => age < fitted.YoungestMatureAge ? 0 : Math.Round(fit.At(age), 4)),
        ];
        shares = Array.IndexOf(shares, 1) is >= 0 and var allMature ? shares[..(allMature + 1)] : shares;
        sources.AddRange(
            shares.Select(
                (share, i) =>
                    new RateSource(
                        $"maturity.{i + 1}",
                        share,
                        share > 0 ? fit.SeAt(i + 1) : null,
                        $"logistic fit to {fit.N:0} aged females"
                    )
            )
        );
        return shares;
    }

    /// <summary>As in the reports, juvenile mortality rises as 1 / length; but only at ages too young to be in the estimate already.</summary>
    private static SurvivalSchedule WithJuveniles(
        SurvivalSchedule survival,
        int estimatedFromAge,
        GrowthCurve growth,
        IReadOnlyList<double>? maturity,
        List<RateSource> sources
    )
    {
        int firstAdultRate = Math.Min(estimatedFromAge, 1 + (maturity?.TakeWhile(share => share < 0.5).Count() ?? 0));
        if (
            survival is not { ReferenceAge: null, ReferenceLengthMm: null, SizeDependentToAge: null }
            || firstAdultRate <= 1
            || !(AgeClasses.Curve(growth)?.LengthMm(1) > 0)
        )
            return survival;
        sources.Add(
            new(
                "survival.reference_age",
                firstAdultRate,
                null,
                "assumed: younger fish, which are not in the estimate, die in proportion to 1 / length"
            )
        );
        return survival with { ReferenceAge = firstAdultRate, SizeDependentToAge = firstAdultRate - 1 };
    }

    private static CurrentAbundance? Latest(
        LifeHistory history,
        IReadOnlyList<AgeComposition> years,
        AbundanceSeries abundance,
        List<RateSource> sources
    )
    {
        if (
            history is not { Maturity: { } maturity, Morphs: null }
            || years.LastOrDefault(year => year.Fish > 0 && abundance[year.Year] is { Fish: not null, Filled: false })
                is not { } latest
        )
            return null;
        double share =
            latest
                .ByAge.Select(
                    (fish, age) =>
                        age == 0
                            ? 0
                            : fish.Fish
                                * Schedules.AtAge(maturity, age)
                                / (1 + StageStructure.MalesPerFemale(history, age))
                )
                .Sum() / latest.Fish;
        Estimate females = abundance[latest.Year]!.Fish!.Times(share);
        if (share == 0)
            return null;
        sources.Add(
            new(
                "current.adult_females",
                females.Value,
                females.Se,
                $"abundance in {latest.Year} x the share that is female and mature"
            )
        );
        return new()
        {
            AdultFemales = females.Value,
            Lower = females.Lower,
            Upper = females.Upper,
            Year = latest.Year,
        };
    }

    private static string SurvivalSourceText(FittedRates fitted) =>
        fitted.SurvivalSource == SurvivalSource.Popan
            ? "POPAN's apparent survival of tagged fish: emigration and lost tags count as deaths"
            : $"{fitted.SurvivalSource.Word()} from age {fitted.CatchAtAge[0].FirstAge}, which assumes steady recruitment";

    private static string? WhyNotFitted(string key, FittedRates fitted) =>
        key switch
        {
            "fecundity" => fitted.Fecundity.Reason,
            "maturity" => fitted.Maturity.Reason,
            "survival" => fitted.AdultSurvival.Reason,
            "max_age" => "no fish is aged 1 or more",
            _ => "no rising curve fits lengths at three or more ages",
        } ?? "no fish is aged";

    /// <summary>Compensation is alpha times the eggs that a recruit lays in its life, which is 1 at replacement.</summary>
    private FittedLifeHistory WithDensityDependence(
        RecruitmentForm form,
        int recruitAge,
        IReadOnlyList<AgeComposition> years,
        AbundanceSeries abundance
    )
    {
        var cycle = new LifeCycle(AgeClasses.Of(History), 1);
        if (cycle.Morphs.Count > 1 || recruitAge < 1 || recruitAge > cycle.Classes.Length)
            throw new InputException(
                "vital_rates.stock_recruitment needs one morph, and a vital_rates.first_age from 1 to max_age."
            );
        double Fish(AgeComposition year, int age) =>
            year.Fish > 0 && abundance[year.Year] is { Filled: false, Fish: { } all }
                ? all.Value * year[AgeRange.Only(age)].Fish / year.Fish
                : 0;

        var fit = VitalRates.StockRecruitment.Fit(
            form,
            years.Join(
                years,
                year => year.Year + recruitAge,
                year => year.Year,
                (spawning, later) =>
                    (cycle.Classes.Sum(age => Fish(spawning, age.Age) * age.Fertility), Fish(later, recruitAge))
            )
        );
        double? compensation = fit.Value?.Alpha * cycle.EggsPerRecruit / cycle.Survivorship()[recruitAge - 1];
        if (History.DensityDependence?.Compensation is not null)
            return this with { StockRecruitment = fit };
        if (compensation is not > 1)
            return this with
            {
                StockRecruitment = fit,
                Lacks =
                    $"add recovery.density_dependence.compensation ({fit.Reason ?? "the fitted curve never reaches replacement"})",
            };
        return this with
        {
            StockRecruitment = fit,
            History = History with
            {
                DensityDependence = new() { Form = form, Compensation = compensation },
            },
            Sources =
            [
                .. Sources,
                new(
                    "density_dependence.compensation",
                    compensation,
                    compensation * fit.Value!.LogAlphaSe,
                    $"{form.Word()} fit to {fit.Value.N} year classes"
                ),
            ],
        };
    }
}
