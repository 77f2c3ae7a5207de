using ProductionToolkit.Abundance;
using ProductionToolkit.Ages;
using ProductionToolkit.Biology;
using ProductionToolkit.Pipeline.Settings;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Production;
using ProductionToolkit.Recovery;
using ProductionToolkit.VitalRates;

namespace ProductionToolkit.Pipeline.Report;

/// <summary>The methods, written from what the run really did.</summary>
internal static class MethodsText
{
    private const int MostParagraphs = 20;

    /// <summary>Populations that were analysed alike share a paragraph.</summary>
    public static string[] Paragraphs(RunResult run) =>
        [
            .. run
                .Populations.GroupBy(
                    population => Join([.. Surveys(run, population), .. Recovery(population)]),
                    population => population.Name
                )
                .Where(alike => alike.Key.Length > 0)
                .Take(MostParagraphs)
                .Select(alike =>
                    run.Populations.Count == 1
                        ? alike.Key
                        : $"{(alike.Count() <= 10 ? List(alike) : $"{alike.First()} and {alike.Count() - 1} other populations")}. {alike.Key}"
                ),
            Join([
                .. run.Communities.Select(one =>
                    $"Production of {one.Name} was the sum over {List(one.Members.Select(member => member.Name))}"
                    + (
                        one.Years.Any(year => year.Sum.Filled)
                            ? $"; a missing year took the species' mean in the period {one.Settings.Baseline}."
                            : "."
                    )
                ),
                run.Drivers is null
                    ? null
                    : $"Production was related to each predictor by Spearman's correlation {(run.Pipeline!.Drivers!.AcrossSites ? "across the sites' means" : $"at lags of 0 to {run.Pipeline.Drivers.MaxLag} years")}, "
                        + $"with the false discovery rate controlled over all {run.Drivers.Tests.Count(test => test.P is not null)} tests (Benjamini and Hochberg 1995), and by linear regression, whose residuals were checked with the Shapiro-Wilk test.",
                run.PeriodTests.Any(test => test.Anova.HasValue)
                    ? "Periods were compared by one-way analysis of variance and Tukey's test."
                    : null,
                $"Analyses used fishprod {Resources.Version} (ProductionToolkit), with seed {run.Seed}.",
            ]),
        ];

    /// <summary>Each line of the list is a citation as the text has it, a bar, and the reference.</summary>
    public static string[] References(IEnumerable<string> paragraphs) =>
        [
            .. Resources
                .Text("references.txt")
                .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(line => line.Split('|'))
                .Where(entry => paragraphs.Any(text => text.Contains(entry[0], StringComparison.Ordinal)))
                .Select(entry => entry[1]),
        ];

    private static string Join(IEnumerable<string?> sentences) => string.Join(' ', sentences.OfType<string>());

    private static string List(IEnumerable<string> items) =>
        items.ToArray() is { Length: > 1 } all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : string.Concat(items);

    private static string?[] Surveys(RunResult run, PopulationResult population)
    {
        if (population.Abundance is not { Problem: null } abundance)
            return [];
        PopulationSettings settings = population.Settings;
        ProductionMethod[] methods =
        [
            .. population.Production.Where(row => row.Kg is not null).Select(row => row.Estimate.Method).Distinct(),
        ];
        string months = settings.Months is null
            ? "all months"
            : List(settings.Months.Select(System.Globalization.DateTimeFormatInfo.InvariantInfo.GetMonthName));
        return
        [
            $"Each year's sample was the fish caught in {months}{(settings.MinLengthMm is { } least ? $", from {least} mm" : "")}, with each marked fish counted once.",
            $"Abundance {Abundance(abundance, settings.Abundance)}{(abundance.CHat > 1 ? $", with variances multiplied by a c-hat of {abundance.CHat:0.00}" : "")}.",
            abundance.Years.Any(year => year.Filled)
                ? $"Abundance{PopulationMessages.In(abundance.Years.Where(year => year.Filled).Select(year => year.Year))} was interpolated or borrowed from other years."
                : null,
            population.Ages.Any(year => year.WeightFlag is not null)
                ? "Unweighed fish were given the weight predicted from their length."
                : null,
            settings.Production.LengthGroupsMm is { } limits
                ? $"Fish were put in length groups with upper limits of {List(limits.Select(limit => $"{limit}"))} mm, and were assumed to grow by one group a year."
            : population.Ages.Any(year => year.AgedByKey > 0)
                ? $"Unaged fish were {(settings.Ages.Assignment == AgeAssignment.Shared ? "shared among ages" : "assigned ages (Isermann and Knight 2005)")} by "
                    + $"{settings.Ages.Key switch { KeyKind.Annual => "annual age-length keys", KeyKind.Pooled => "an age-length key pooled over years", _ => $"the age-length key of {settings.Ages.From}" }} with {settings.Ages.BinMm} mm bins."
            : null,
            settings.Ages.PlusGroup is { } plus ? $"Ages {plus} and over formed one class." : null,
            population.Growth?.Pooled.Curve is null
                ? null
                : $"A von Bertalanffy curve ({(settings.Growth.HatchLengthMm is { } hatch ? $"through {hatch} mm at hatch" : settings.Growth.T0.Number is { } t0 ? $"t0 = {t0}" : "t0 free")}) and a log-log length-weight line were fitted to each cohort by least squares"
                    + (
                        population.Growth.Cohorts.Values.Any(fit => fit.BorrowsCurve)
                            ? "; a cohort that could not identify its curve took what it lacked from the pooled fit."
                            : "."
                    ),
            population.Growth?.Cohorts.Values.Any(fit => fit.SecondaryGrowth is not null) == true
                ? $"From {settings.Growth.BreakYear}, cohorts with secondary growth took the mean weight of their later captures."
                : null,
            methods.Length == 0
                ? null
                : $"Production was estimated by {string.Join("; by ", methods.Select(method => Production(method, settings.Production)))}.",
            methods.Length == 0 ? null
            : population.Production.Any(row => row.Bootstrap is not null)
                ? $"Its {Rounded.Percent(run.Level)} intervals came from {run.Pipeline!.Uncertainty.Replicates:N0} bootstrap replicates that redrew abundance, resampled fish and repeated every later step."
            : $"Its {Rounded.Percent(run.Level)} intervals came from the variance formulas of Hayes et al. 2007, which treat cohorts as independent.",
            population.Indicators.Any(year => year.RelativeWeight is not null)
                ? $"Condition was relative weight (Wege and Anderson 1978), with the standard weight {(population.StandardWeightSource is { } source ? $"of {source}" : "given")}."
                : null,
        ];
    }

    private static string Abundance(AbundanceSeries series, AbundanceSettings settings) =>
        series.Method switch
        {
            AbundanceMethod.Popan =>
                "was estimated with the POPAN form of the Jolly-Seber model (Schwarz and Arnason 1996), "
                    + (
                        settings.ModelAveraging
                            ? $"averaging eight models by their {(series.CHat > 1 ? "Q" : "")}AICc weights"
                            : $"as {series.Model}{(settings.Model is null ? $", the best of eight by {(series.CHat > 1 ? "Q" : "")}AICc" : "")}"
                    )
                    + (settings.File is null ? ", and scaled from tagged fish to all fish sampled" : "")
                    + (
                        settings.Model is null
                            ? "; its intervals allow for the choice of model and for yearly variation in catchability"
                            : ""
                    ),
            AbundanceMethod.JollySeber =>
                "was estimated with the bias-adjusted Jolly-Seber formulas (Pollock et al. 1990)"
                    + (settings.File is null ? ", and scaled from tagged fish to all fish sampled" : ""),
            AbundanceMethod.Schnabel =>
                $"was estimated within each season by the method of Schnabel 1938{(settings.PlusOne ? ", with Chapman's correction" : "")} (Ricker 1975)",
            AbundanceMethod.SchumacherEschmeyer =>
                "was estimated within each season by the Schumacher-Eschmeyer method (Ricker 1975)",
            AbundanceMethod.Chapman =>
                "was estimated within each season by Chapman's form of the Petersen method (Ricker 1975)",
            AbundanceMethod.Cpue =>
                $"was predicted from catch per effort as {(settings.Equation!.Form == CpueForm.Linear ? $"{settings.Equation.A} + {settings.Equation.B} CPUE" : $"{settings.Equation.A} CPUE^{settings.Equation.B}")}{(settings.Equation.PerHectare ? " per hectare" : "")}",
            _ => "was taken from earlier estimates",
        };

    private static string Production(ProductionMethod method, ProductionSettings settings)
    {
        string cutoff =
            settings.CutoffTable is not null ? "a cutoff listed for each age"
            : settings.Cutoff.Number is { } fish ? $"{fish}"
            : "needed for a 10% CV of the mean";
        return method switch
        {
            ProductionMethod.Standard =>
                "the instantaneous growth rate method (Ricker 1946; Hayes et al. 2007) with observed weights and negative cohort production set to zero",
            ProductionMethod.Modified =>
                $"the modified instantaneous growth rate method (MacLeod 2024), which keeps losses and predicts a cohort's weight where fewer fish were weighed than {cutoff}",
            ProductionMethod.ModifiedZeroed => "the modified method with losses set to zero (MacLeod 2024)",
            ProductionMethod.Predicted =>
                "the instantaneous growth rate method with all weights predicted (MacLeod 2024)",
            ProductionMethod.SizeFrequency =>
                $"the size-frequency method with a cohort interval of {settings.CohortIntervalYears} years (Garman and Waters 1983)",
            ProductionMethod.AllenCurve => "the Allen curve, with exponential mean biomass (Hayes et al. 2007)",
            _ => $"{method.Word().Replace('-', ' ')} (Hayes et al. 2007)",
        };
    }

    private static string?[] Recovery(PopulationResult population)
    {
        if (population.Assessment is not { History: var history } assessment)
            return [];
        YearlyVariation noise = history.Environment ?? new();
        string[] varied =
        [
            .. new[]
            {
                noise.MortalityCv > 0
                    ? $"mortality (stretched beta, CV {noise.MortalityCv}, correlation {noise.MortalityRho} between neighbouring ages; Morris and Doak 2002)"
                    : null,
                assessment.Model.Stable.Classes.Any(age => age.SurvivalSd > 0 || age.EggsSd > 0)
                    ? "rates at age (with stated SDs)"
                    : null,
                noise.YoyMortalityCv > 0
                    ? $"first-year mortality (CV {noise.YoyMortalityCv}{(noise.YoyCorrelated ? ", correlated with older ages" : "")})"
                    : null,
                noise.RecruitmentSd > 0 ? $"recruitment (log-normal, sigma {noise.RecruitmentSd})" : null,
                noise.FecunditySd > 0 ? $"fecundity (sigma {noise.FecunditySd})" : null,
                noise.GrowthSd > 0 ? $"growth increments (sigma {noise.GrowthSd})" : null,
            }.OfType<string>(),
        ];
        return
        [
            $"Females were modelled with a {history.Census.Word()} Leslie matrix (Caswell 2001) to age {assessment.Model.Stable.Classes.Max(age => age.Age)}"
                + $"{(history.Morphs is null ? "" : $", in two morphs that share age 1 (p = {history.P}; Fung et al. 2022)")}, with {(history.Survival?.Solve == Unknown.M0 ? "size-dependent mortality" : "first-year survival")} solved for each growth rate.",
            population.HandOff?.Sources.Any(source => source.Key == "survival.adult") != true
                ? null
                : $"Adult survival was {(population.Fitted!.SurvivalSource == SurvivalSource.Popan ? "the apparent survival of tagged fish" : $"estimated from the catch at age ({population.Fitted.SurvivalSource.Word().Replace("chapman-robson", "Chapman and Robson 1960", StringComparison.Ordinal)})")}.",
            assessment.Model.Stable.Classes.Any(age => age.SizeDependent)
                ? "Mortality of young fish was inversely proportional to length (Lorenzen 2000)."
                : null,
            assessment.Model.Compensation is { } density
                ? $"First-year survival followed {(density.Form == RecruitmentForm.Ricker ? "Ricker" : "Beverton-Holt")} density dependence, with a compensation ratio of {Rounded.Digits(density.C)} (van der Lee and Koops 2021)."
                : null,
            varied.Length == 0
                ? null
                : $"There was yearly variation in {List(varied)}"
                    + StochasticGrowth.CalibrationOf(assessment.Model) switch
                    {
                        Calibration.GeometricMean =>
                            ", and the model was calibrated to the geometric mean of the yearly lambdas (van der Lee and Koops 2020).",
                        Calibration.Realised => ", and the model was calibrated to its realised growth rate.",
                        _ => ".",
                    },
            "Allowable harm and recovery effort followed from the elasticities (Vélez-Espino and Koops 2009).",
            history.Mvp is not { } mvp
                ? null
                : $"The minimum viable population was the fewest adult females with a {string.Join(" or ", mvp.Risks.Select(risk => Rounded.Percent(risk)))} risk of falling below {mvp.ThresholdFemales} in {mvp.Years} years, from {mvp.Replicates:N0} runs; "
                    + $"catastrophes struck at {List(assessment.Targets.Select(set => Rounded.Percent(set.Catastrophes.PerGeneration)))} a generation and killed {(mvp.Severity.Number is { } killed ? Rounded.Percent(killed) : "50% to 100% (Reed et al. 2003)")} of the fish.",
            history.Habitat is null ? null : "Its habitat area followed Vélez-Espino et al. 2010.",
        ];
    }
}
