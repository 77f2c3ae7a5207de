namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Where the reading stage draws its lines, by origin.</summary>
internal static class Thresholds
{
    // Judgement: sizes and units
    public const int FewestWeightsToDoubtUnits = 5; // Of an impossible condition.
    public const double LengthFactor = 5; // Between batches. Millimetres are 10 to the cm, and 25 to the inch.
    public const double LengthAtAgeFactor = 2.2; // A cm is 2.54 to the inch.
    public const double WeightFactor = 200; // A kg is 1,000 g.
    public const int FewestToDoubtCondition = 20; // In each batch.
    public const int FewestFishInABatch = 5; // For its median.
    public const int FewestOfAnAge = 3; // For a length at age.

    // Judgement: ages
    public const int MostYearsAtSea = 5; // Or in fresh water, in a salmon's age such as 1.3.

    // Judgement: a change between fork and total length
    public const double SmallestShift = 0.04; // In ln length.
    public const double LargestShift = 0.25; // A larger one is not of the ruler.
    public const double SmallestShiftUnweighed = 0.055; // Lengths alone must show more, since a good year is like it.
    public const double SmallestChangeOfCondition = 0.1; // A shift of 4% in length alone makes condition 12% lower.
    public const int FewestWeighed = 15; // On each side, for condition to count.
    public const int FewestYearsToCompare = 5; // For the usual change from year to year.
    public const double SlowGrowth = 0.1; // In ln length a year. Faster growth hides a shift.
    public const int FewestTaggedAcrossAChange = 6; // For their lengths to count.
    public const int SlowGrowingAge = 5; // From this age, one year's growth hardly changes a length at age.
    public const double GrownShare = 0.65; // A grown age's mean, over the length that a twentieth of the fish exceed.
    public const int FewestDegreesOfFreedom = 8; // For those ages to count.

    // Judgement: years and copies
    public const int IsolatingYears = 15; // A year so far from every other is a slip.
    public const int FewestTellingRows = 5; // So many different measured or tagged fish do not agree by chance.
    public const double SmallestShareAlike = 0.75; // A copy may have had a few rows corrected.
    public const int FewestRestatedFish = 10; // For one file to repeat another's fish,
    public const double LeastShareMatched = 0.9; // of which this share must match.

    // Judgement: one fish under two names
    public const double LeastScatterMm = 10; // Field lengths scatter, so a fish has changed only by more than this,
    public const double ScatterShare = 0.1; // and by more than this share.
    public const double LargestShareImpossible = 0.2; // Of random pairs a third seem to shrink; of true ones, a few.
    public const double WeakestCorrelation = 0.25; // One fish's lengths correlate; two fish's, however alike, do not.
    public const int FewestToRefute = 30; // Pairs, for so weak a correlation to count.
    public const double ConfirmingCorrelation = 0.7; // Between the lengths under the two names.
    public const int FewestToConfirm = 10; // Pairs.
    public const int FewestShortenedAlike = 5; // Tags, for shortening to be a habit.
    public const double ShareThatShowsReuse = 0.2; // Of the fish with a dead one's tag, that cannot be that fish.

    // Judgement: what a column holds
    public const int MostRowsExamined = 50_000; // More would show nothing further.
    public const double NearlyAll = 0.9; // Of a column's rows. The rest may be slips.
    public const int FewestRowsToRelate = 8; // For a correlation between two columns.
    public const double Related = 0.5; // A correlation, as of age with length;
    public const double CloselyRelated = 0.8; // as of weight with length;
    public const double ConvertedFrom = 0.95; // and as of a length in other units.
    public const double MostFromACube = 0.7; // Weight goes as length to a power so near 3.
    public const double LeanestUsualFish = 0.4; // Fulton's K, of a pike;
    public const double StoutestUsualFish = 2.5; // and of a sunfish. A girth gives more.
    public const int EarliestLikelyYear = 1900;
    public const int MostAges = 40; // A column with more values, or larger ones, is not of ages or stages.
    public const int MostStates = 5; // Codes for marked or dead.
    public const int MostLikelyPasses = 8;
    public const double FewestTagsToARow = 0.1; // A tag is seldom caught ten times.
    public const double TagsThatStay = 0.98; // Of recaptures, for two places to be two waters.
    public const double FallSes = 2; // A catch that falls by fewer may be level,
    public const double LeastFall = 1.2; // and so may a second pass that is nearer to the first.
    public const int FewestToStopEarly = 15; // After a pass with so many fish, another would have caught some.
    public const double LeastShareOfSizeExplained = 0.2; // For a column's groups to be different fish.
    public const double LeastVarianceOfSize = 1e-4; // In logs. Less is the rounding of a size that was worked out.
    public const double UnlikelyByChance = 0.01;
    public const double FewestExpected = 5; // Where so many are expected, none has a chance under that.

    // Judgement: rows that are not a sample
    public const double FewestRecapturedInASample = 0.02; // A smaller share may be slips.
    public const double MostDaysWithADelivery = 0.34; // Of a season's netting days.
    public const double MostCvOfADelivery = 0.2; // Of length, among fish from a hatchery.
    public const double FewestExpectedOfAStocking = 10; // Recaptures, of which it has under a tenth.

    // Judgement: related tables
    public const double ShareOfHeadersAlike = 0.6; // For two files to be years of one table.
    public const double LeastShareJoined = 0.5; // Of the rows, for some columns to be a key;
    public const double LeastShareUnique = 0.8; // and of the keys, that must name just one row.
    public const double WeightyShareUnjoined = 0.01; // Fewer orphans are slips, and move nothing.
    public const double ShareOfEqualCatches = 0.1; // So many tallies do not equal the fish measured by chance.
    public const int MostTagsOnAFish = 6;
    public const int MostNamesakes = 3; // A site with more ids has stations, or an id for each visit.

    // Judgement: a weight beside a count
    public const double ClearForAFile = 3; // The log odds that it is a total, which settle it for a file,
    public const double ClearForARow = 8; // and for a row that goes against its file.
    public const double TooHeavyFactor = 3; // Over the heaviest single fish.
}
