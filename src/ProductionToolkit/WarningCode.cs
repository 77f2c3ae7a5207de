namespace ProductionToolkit;

/// <summary>The kinds of <see cref="Warning"/>. Users see their words, so a released one is never renamed.</summary>
internal enum WarningCode
{
    // Reading
    DataIssues,
    ColumnsNotRead,
    RowsLeftOut,
    ReadAs,
    MeaningAssumed,
    LikelyMisspelling,
    TagIdentity,
    FilesOverlap,
    UnitsDiffer,
    LengthKind,

    // Surveys
    MarksInferred,
    MarksFromEarlierSeasons,
    StrayYear,
    SurveyDates,
    LongSeason,
    OpenAge,

    // Abundance
    NoAbundance,
    AbundanceFilled,
    FewRecaptures,
    BelowFishHandled,
    AllCaught,
    UntaggedFish,
    NotClosed,
    UnequalCapture,
    UnequalReturns,
    UnequalReturnTimes,
    Overdispersion,
    AbundanceMethod,
    PopanModel,
    SizeSelective,
    SizesCovered,
    SizesHeld,
    SizesBorrowed,
    SizesExtrapolated,
    SelectivityMisfit,
    SelectivityChanged,
    RepeatsDiffer,
    TagLoss,

    // Ages and growth
    NoAges,
    KeyStretched,
    KeyFromOtherFish,
    AgeingError,
    FishLeftOut,
    WeighedBySize,
    WeightsCapped,
    OddSizes,
    GrowthMisfit,
    NoAsymptote,
    BreakYearUnused,

    // Production
    NoProduction,
    OneSurvey,
    YearLabel,
    SurveyGap,
    FirstAge,
    StillRecruiting,
    BiomassLeftOut,
    LossesZeroed,
    PredictionReplaced,
    PredictionsContradicted,
    FewWeights,
    LengthGroups,
    ReplicatesFailed,

    // Life history and recovery
    RecoverySkipped,
    MixedGrowth,
    ApparentSurvival,
    LifeHistoryReplicatesFailed,
    NoYearlyVariation,
    NoMvp,
    StateMissing,

    // Communities and drivers
    CommunityFilled,
    NoPredictors,
    DriversUntested,
    DriversDoubtful,
    SharedTrend,

    // Any stage
    PopulationFailed,
}
