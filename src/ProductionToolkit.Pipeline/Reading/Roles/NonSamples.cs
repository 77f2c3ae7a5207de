using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>A row, as the test of its gear or kind of event needs it.</summary>
/// <param name="Tag">Its number, or 0.</param>
/// <param name="Day">It rises with time.</param>
internal readonly record struct Encounter(string Kind, int Tag, int Day, int Population, bool IsMeasured)
{
    public double? Length { get; init; }
}

/// <summary>A gear or kind of event whose fish were not drawn from the population.</summary>
/// <param name="Why">What its rows do.</param>
/// <param name="IsCertain">
/// Its name says what it is, or its fish were never in the hand and it has days of its own.
/// </param>
internal sealed record NonSample(string Kind, string Why, bool IsCertain)
{
    /// <summary>Of fish that the other gears do not catch.</summary>
    public bool MayBeASample { get; init; }
}

/// <summary>
/// A sample holds marked and unmarked fish as the population does. An antenna or an angler reports only the marked, and
/// a hatchery adds only new ones. "Mark" and "Recapture" do so too, but together they make one day's catch.
/// </summary>
internal sealed class NonSamples
{
    private readonly Encounter[] rows;
    private readonly bool areGears;
    private readonly ILookup<string, int> rowsByKind;
    private readonly Dictionary<int, int> firstRowByTag = [];

    // The kinds that catch new fish, from the greatest share of marked fish and from the most new fish.
    private readonly IGrouping<string, int>[] nettingByShareMarked;
    private readonly IGrouping<string, int>[] nettingByNewFish;

    private NonSamples(Encounter[] rows, bool areGears)
    {
        (this.rows, this.areGears) = (rows, areGears);
        rowsByKind = Enumerable.Range(0, rows.Length).ToLookup(row => rows[row].Kind, StringComparer.OrdinalIgnoreCase);
        (int, bool) Order(int row) => (rows[row].Day, !rows[row].IsMeasured);
        foreach (int row in Enumerable.Range(0, rows.Length).Where(row => rows[row].Tag > 0))
        {
            if (!firstRowByTag.TryGetValue(rows[row].Tag, out int first) || Order(row).CompareTo(Order(first)) < 0)
                firstRowByTag[rows[row].Tag] = row;
        }

        var netting = rowsByKind.Where(kind => kind.Share(WasMarked) < Thresholds.NearlyAll).ToArray();
        nettingByShareMarked = [.. netting.OrderByDescending(kind => kind.Share(WasMarked))];
        nettingByNewFish = [.. netting.OrderByDescending(kind => kind.Count(row => !WasMarked(row)))];
    }

    /// <summary>Gears cannot be the states of a fish, as other kinds can.</summary>
    public static NonSample[] Among(Encounter[] rows, bool areGears)
    {
        NonSample[] byName = [.. new NonSamples(rows, areGears).Found()];
        // ANT1 to ANT6, or each angler's own report, may be too few to show anything one by one.
        var families = rows.Select(row => row.Kind).Distinct().ToLookup(FirstWord);
        var familyOf = families.SelectMany(family => family, (family, kind) => (kind, family.Key)).ToDictionary();
        if (families.Count == familyOf.Count)
            return byName;
        var byFamily =
            from found in new NonSamples(
                [.. rows.Select(row => row with { Kind = familyOf[row.Kind] })],
                areGears
            ).Found()
            from kind in families[found.Kind]
            select found with
            {
                Kind = kind,
            };
        return [.. byName.UnionBy(byFamily, found => found.Kind)];
    }

    private static string FirstWord(string kind) => Vocabulary.Words(kind).FirstOrDefault(kind);

    private IEnumerable<NonSample> Found() =>
        rowsByKind
            .Where(kind => kind.Key.Length > 0)
            .Select(kind => ByName(kind) ?? AllMarked(kind) ?? AllNew(kind))
            .OfType<NonSample>();

    /// <summary>Most of its rows are of days on which no other kind had a new fish.</summary>
    private bool HasOwnDays(IGrouping<string, int> kind)
    {
        HashSet<int> nettingDays = [.. Others(kind).Where(row => !WasMarked(row)).Select(row => rows[row].Day)];
        return kind.Share(row => nettingDays.Contains(rows[row].Day)) < 0.5;
    }

    private bool WasMarked(int row) => rows[row].Tag > 0 && firstRowByTag[rows[row].Tag] != row;

    private IEnumerable<int> Others(IGrouping<string, int> kind) =>
        rowsByKind.Where(other => other != kind).SelectMany(other => other);

    /// <summary>
    /// PTAGIS's Observation, Passive Recapture and Mark Duplicate; and its Recovery, of a dead fish's tag.
    /// </summary>
    private NonSample? ByName(IGrouping<string, int> kind)
    {
        if (rowsByKind.Count > 1 && Vocabulary.Mentions(kind.Key, "stocked") && CouldBeADelivery(kind))
            return new(kind.Key, "are of fish that were put in", IsCertain: true);
        bool isPtagisRecovery =
            kind.Key.Equals("Recovery", StringComparison.OrdinalIgnoreCase)
            && (rowsByKind.Contains("Recapture") || rowsByKind.Contains("Observation"));
        bool allBearTags =
            kind.Share(row => rows[row].Tag > 0) >= Thresholds.NearlyAll
            && kind.Share(row => WasMarked(row) || !rows[row].IsMeasured) > 0.5;
        // A crew may well call it a detection when they scan a fish from their own net.
        bool IsFromTheNet() => kind.Share(row => rows[row].IsMeasured) > 0.5 && !HasOwnDays(kind);
        return allBearTags && (isPtagisRecovery || (Vocabulary.Mentions(kind.Key, "detected") && !IsFromTheNet()))
            ? new(kind.Key, "are reports of tags", IsCertain: true)
            : null;
    }

    /// <summary>
    /// Stocked fish are netted too, and a survey may be named for them. A delivery is of one size, on few days.
    /// </summary>
    private bool CouldBeADelivery(IGrouping<string, int> kind)
    {
        double[] lengths = [.. kind.Select(row => rows[row].Length).OfType<double>()];
        HashSet<int> days = [.. kind.Select(row => rows[row].Day)];
        var nettingDays = Others(kind)
            .Select(row => rows[row].Day)
            .Distinct()
            .Where(day => days.Any(own => Math.Abs(day - own) < PartialDate.OrdinalsInAYear / 2));
        return !Vocabulary.Mentions(kind.Key, "survey")
            && kind.Share(WasMarked) < Warning.NotableShare
            && (HasOwnDays(kind) || nettingDays.Share(days.Contains) < Thresholds.MostDaysWithADelivery)
            && !(lengths.StandardDeviation() > Thresholds.MostCvOfADelivery * lengths.Mean());
    }

    private NonSample? AllMarked(IGrouping<string, int> kind)
    {
        double shareMarked = kind.Share(WasMarked);
        bool isUnhandled =
            kind.All(row => rows[row] is { Tag: > 0, IsMeasured: false })
            && Others(kind).Any(row => rows[row].IsMeasured);
        if (rowsByKind.Count < 2 || shareMarked < (isUnhandled ? 0.5 : Thresholds.NearlyAll))
            return null;

        // The netting that comes nearest to catching only marked fish shows what chance can do.
        if (Array.Find(nettingByShareMarked, other => other != kind) is not { } nearest)
            return null;
        double usualShare = nearest.Share(WasMarked);
        double chance = Binomial.CDF(
            usualShare > 0 ? 1 - usualShare : 0.5,
            kind.Count(),
            kind.Count(row => !WasMarked(row))
        );
        if (chance > Thresholds.UnlikelyByChance)
            return null;

        bool hasOwnDays = HasOwnDays(kind);
        var main = nettingByNewFish.First(other => other != kind);
        bool mainHasItsOwnRecaptures =
            main.Count(WasMarked)
            >= Math.Max(Thresholds.FewestTellingRows, Thresholds.FewestRecapturedInASample * main.Count());
        bool isAState = !mainHasItsOwnRecaptures || (!areGears && Vocabulary.Mentions(kind.Key, "recapture"));
        return hasOwnDays || !isAState
            ? new(kind.Key, "are all of fish that already bore a tag", hasOwnDays && isUnhandled)
            : null;
    }

    /// <summary>
    /// Only tags can show it, since the recaptures of batch marks could not be left out with their marking.
    /// </summary>
    private NonSample? AllNew(IGrouping<string, int> kind)
    {
        bool areTooFew = kind.Count() < Thresholds.FewestExpectedOfAStocking;
        if (
            areTooFew
            || firstRowByTag.Count == 0
            || rowsByKind.Count < 2
            || kind.Share(WasMarked) > Thresholds.FewestRecapturedInASample
        )
            return null;
        HashSet<int> otherDays = [.. Others(kind).Select(row => rows[row].Day)];
        bool hasOwnDays = kind.Share(row => otherDays.Contains(rows[row].Day)) < 0.5;
        // A small mesh that is set beside the others takes fish too young to have been tagged.
        double? longest = hasOwnDays ? null : kind.Max(row => rows[row].Length);
        var others = Others(kind)
            .Where(row => (rows[row].IsMeasured || !rows[kind.First()].IsMeasured) && !(rows[row].Length > longest))
            .ToLookup(row => rows[row].Population);
        double expected = 0;
        foreach (var day in kind.GroupBy(row => (rows[row].Population, rows[row].Day)))
        {
            var soonAfter = others[day.Key.Population]
                .Where(row => rows[row].Day - day.Key.Day is >= 0 and <= PartialDate.OrdinalsInAYear);
            expected +=
                day.Count()
                * soonAfter.Share(row =>
                    rows[row].Tag > 0
                    && rows[firstRowByTag[rows[row].Tag]] is var first
                    && first.Day < day.Key.Day
                    && first.Kind != kind.Key
                );
        }
        bool wereTagged = kind.Share(row => rows[row].Tag > 0) >= Thresholds.NearlyAll;
        bool lacksRecaptures =
            expected >= Thresholds.FewestExpectedOfAStocking
            && kind.Count(WasMarked) < expected / Thresholds.FewestExpectedOfAStocking;
        return lacksRecaptures && (hasOwnDays || (areGears && wereTagged))
            ? new(
                kind.Key,
                $"are all of new fish, where a sample would have had about {expected:0} recaptures",
                IsCertain: false
            )
            {
                MayBeASample = true,
            }
            : null;
    }
}
