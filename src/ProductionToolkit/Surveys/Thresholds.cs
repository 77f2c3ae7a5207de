namespace ProductionToolkit.Surveys;

/// <summary>Where the surveys stage draws its lines, by origin.</summary>
internal static class Thresholds
{
    // Judgement: seasons
    public const int LongestClosedSeasonDays = 60; // Over more, too many fish die or join for it to be closed.
    public const int LongestSeasonDays = 100; // Over more, fish grow too much for one sample to describe them.
    public const int MostDaysOff = 30; // A month more or less of growth moves a yearly rate by about a tenth.
    public const int MostMonthsOfWholeSeason = 4; // Netting within so many months is one season.
    public const int MostMonthsOfChosenSeason = 3; // The window that is picked from a longer one.
    public const int MostMonthsInASeason = 4; // Where a year has several.
    public const int ShortestGapDays = 30; // A shorter pause is the weather, or a move to the next reach.
    public const double SmallestBout = 0.1; // A bout with less of the usual catch is no survey.
    public const double CostOfASeason = 0.02; // A further season must put this share of the fish right.
    public const double MostMisplaced = 0.2; // With more of the fish out of place, surveys keep to no seasons.
    public const double ShareOfStragglers = 0.05; // So much of the catch, at each end, does not stretch a season.
    public const double FewestFishWithAStraggler = 10; // In a smaller catch, every fish's date counts.

    // Judgement: occasions and marks
    public const int LongestPauseMinutes = 6 * 60; // After it, the morning's catch is a new occasion.
    public const int FewestRecapturesBetweenPasses = 5; // With fewer, passes are not occasions.
    public const int MostDaysInAVisit = 7; // A long reach may be fished in parts over a few days.
    public const int MostDaysInARound = 14; // Reaches with no names are fished in turn, which takes longer.
    public const double EventRiseSes = 3.1; // A rise that chance gives about once in a thousand surveys.
    public const int FewestTagsForRepeats = 20; // Fewer say too little of how often a fish is caught twice.

    // Batch-marked fish come back about as often as tagged ones; those that lost a tag, far less.
    public const double TimesRarerIfLost = 3;

    // Judgement: ages and lengths
    public const double MostStrays = 3; // So few fish are strays, if they are also under the next share.
    public const double LargestShareOfStrays = 0.05; // Of the fish beside them.
    public const double LargestShareOfSlips = 0.1; // A slip of the pen does not make a habit.
    public const double DeepestSaddle = 0.75; // Between two modes, counts fall below this share of the lower.
    public const double SmallestModeShare = 0.03; // Of the highest mode.
    public const double TroughSes = 3; // A shallower trough may be chance.
    public const int FewestIncrements = 20; // Fewer say too little of a year's growth.
    public const double SlippedLengthRatio = 2; // Only a slip puts a fish so far from its peers' new length.
    public const int FewestPeers = 10; // In a group of one starting length.

    // Judgement: ages as they were recorded
    public const int FewestOfAnAge = 3; // For a length at age.
    public const double YoungBelow = 0.85; // Of the shortest older fish, for age 0 to have a mode of its own.
    public const int OldestAgeCompared = 10; // Later, a year's growth is lost in the scatter.
    public const double LeastYearlyGrowth = 1.08; // So too where an age is not this much longer than the last.
    public const int AgesCompared = 3; // The youngest, between one year and the others,
    public const int FewestAgesCompared = 2; // of which so many must agree
    public const double MostYearsFromWhole = 0.35; // to within this.
    public const double PileOver = 1.2; // The oldest age's fish, over those a year younger,
    public const double PileSes = 2.5; // by so many standard errors.

    // Judgement: the condition that shows wrong units
    public const double LeanestFish = 0.12; // Fulton's K, 100,000 g / mm³: about 0.15 in an eel,
    public const double StoutestFish = 4.5; // and 3 in a sunfish.
    public const double DoubtfulConditionFactor = 1.9; // Between two years. A kg is 2.2 lb.
    public const double ImpossibleConditionFactor = 8; // No year, and no stated unit, is so far off.
}
