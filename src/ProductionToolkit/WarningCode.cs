namespace ProductionToolkit;

/// <summary>The kinds of <see cref="Warning"/>. Users see their words, so a released one is never renamed.</summary>
internal enum WarningCode
{
    // Reading
    DataIssues,
    ColumnsNotRead,

    // Surveys
    MarksInferred,
    MarksFromEarlierSeasons,

    // Abundance
    NoAbundance,
    AbundanceFilled,
    FewRecaptures,
    NotClosed,
    UnequalCapture,
    UnequalReturns,
    UnequalReturnTimes,
    Overdispersion,
    AbundanceMethod,
    PopanModel,

    // Ages and growth
    NoAges,
    GrowthMisfit,
    NoAsymptote,
    BreakYearUnused,

    // Production
    NoProduction,
    OneSurvey,
    YearLabel,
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

    // Any stage
    PopulationFailed,
}
