namespace ProductionToolkit.Abundance.ByLength;

/// <summary>The forms of selectivity that were fitted, best first by AICc, with the evidence that they rest on.</summary>
internal sealed record FittedForms(RecaptureFit[] Fits, RecaptureFit Flat, RecaptureFit Dome, AssumptionCheck? Repeats)
{
    /// <summary>A test that decides which data are used should seldom fail by chance.</summary>
    private const double Alpha = 0.01;

    /// <summary>A smaller difference costs less than losing the only recaptures of the smallest fish.</summary>
    private const double LargestRatioOfRepeats = 1.2;

    private static readonly SelectivityForm[] AllForms = [SelectivityForm.Flat, SelectivityForm.Logistic, SelectivityForm.Dome];

    public RecaptureEvidence Evidence => Flat.Model.Evidence;

    /// <summary>A dome can also rise or fall throughout, so it serves as the test of any selectivity.</summary>
    public ChiSquare TestOfSelectivity => Dome.Against(Flat);

    /// <summary>Each fit's Akaike weight.</summary>
    public double[] Weights
    {
        get
        {
            double[] likelihoods = Array.ConvertAll(Fits, fit => Math.Exp((Fits[0].Aicc - fit.Aicc) / 2));
            return Array.ConvertAll(likelihoods, likelihood => likelihood / likelihoods.Sum());
        }
    }

    /// <summary>Just the two fits that test for selectivity, once the evidence is settled.</summary>
    public static FittedForms Tested(RecaptureEvidence evidence, ModelOptions options)
    {
        var domeShape = SelectivityShape.Of(SelectivityForm.Dome, evidence.Classes);
        var dome = RecaptureFit.Of(evidence, domeShape, options);
        AssumptionCheck? repeats = null;
        if (evidence.TagsStandAlone && evidence.BetweenAlone.WithinSeasons < evidence.WithinSeasons)
        {
            var apart = RecaptureFit.Of(evidence, domeShape, options with { RepeatsDiffer = true }, from: dome);
            repeats = CheckOfRepeats(apart, dome);
            if (repeats.Concern is not null)
            {
                evidence = evidence.BetweenAlone;
                dome = RecaptureFit.Of(evidence, domeShape, options, from: apart);
            }
        }

        return new([], RecaptureFit.Of(evidence, SelectivityShape.Flat, options, from: dome), dome, repeats);
    }

    /// <summary>With the forms that the settings ask for. Those that fail are left out.</summary>
    public FittedForms Asked(AbundanceSettings settings)
    {
        RecaptureFit Fitted(SelectivityShape shape) => RecaptureFit.Of(Evidence, shape, new(Flat.CHat), from: Flat);
        RecaptureFit OfForm(SelectivityForm form) =>
            form switch
            {
                SelectivityForm.Flat => Flat,
                SelectivityForm.Dome => Dome,
                _ => Fitted(SelectivityShape.Of(form, Evidence.Classes)),
            };

        SelectivityForm[] forms = settings.Selectivity == SelectivityForm.Auto ? AllForms : [settings.Selectivity];
        IEnumerable<RecaptureFit> fits = settings.KnownSelectivity is { } known
            ? [Fitted(SelectivityShape.Given(known, Evidence.Classes))]
            : forms.Select(OfForm);
        return this with { Fits = [.. fits.Where(fit => fit.Succeeded).OrderBy(fit => fit.Aicc)] };
    }

    public CaptureChances Chances() => new([.. Fits.Zip(Weights, (fit, weight) => fit.Curve() with { Weight = weight })]);

    /// <summary>
    /// Where a stream is fished reach by reach, a fish has no second chance in the season. Its few repeats would then
    /// pass for a tiny chance of capture.
    /// </summary>
    private static AssumptionCheck CheckOfRepeats(RecaptureFit apart, RecaptureFit together)
    {
        double ratio = Math.Exp(apart.Best.X[RecaptureModel.Repeats]);
        string finding = $"marked fish came back within a season {ratio:0.0#} times as often as their returns in later years imply";
        Concern concern =
            ratio < 1
                ? new(
                    WarningCode.RepeatsDiffer,
                    $"{finding}, as where each reach is fished once. Only the returns in later years were used.",
                    ""
                )
                {
                    Severity = Severity.Note,
                }
                : new(
                    WarningCode.RepeatsDiffer,
                    $"{finding}, so some may live near the gear or be away in some years. Only the returns in later years were used.",
                    "Take abundance as all the fish that use the water, and as too low if some always avoid the gear."
                );
        var check = AssumptionCheck.Of(
            "recaptures within and between seasons",
            year: null,
            apart.Against(together),
            passed: "Both kinds show the same chance of capture.",
            concern
        );
        bool differ = apart.Succeeded && check.P < Alpha && Math.Max(ratio, 1 / ratio) > LargestRatioOfRepeats;
        return differ ? check : check with { Concern = null, Finding = "Both kinds show much the same chance of capture." };
    }
}
