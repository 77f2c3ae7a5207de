using System.Runtime.InteropServices;
using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Issues;
using ProductionToolkit.Pipeline.Reading.Layouts;
using ProductionToolkit.Surveys;

namespace ProductionToolkit.Pipeline.Reading.Audits;

/// <summary>Enters each row of the captures in the ledger, by the same filters as make the samples.</summary>
internal static class CaptureRows
{
    public static void Account(RunInputs inputs, Execution execution)
    {
        CaptureData data = inputs.Captures;
        RowLedger ledger = inputs.Files.Rows;
        foreach (CaptureFile file in data.Files)
            file.Reader.Table.EnterIn(ledger);
        foreach (var (copy, keptIn) in data.Copies)
            ledger.Add(NameOf(data, copy.File), RowFate.Out(LeftOut.InAnotherFile, NameOf(data, keptIn)), 1);

        foreach (var file in data.Repeats.CountBy(at => at.File))
            ledger.Add(NameOf(data, file.Key), RowFate.Out(LeftOut.SameFish), file.Value);

        Population[] analysed = inputs.Analysed;
        Owner[] owners = execution.Map(analysed.Length, i => Owner.Of(analysed[i], inputs));
        var ownersByGroup = owners
            .SelectMany(owner => owner.Population.Groups, (owner, group) => (Owner: owner, Group: group))
            .ToLookup(pair => pair.Group, pair => pair.Owner);
        var tallies = execution.Map(data.Groups.Length, i =>
            Tally(inputs, data.Groups[i], [.. ownersByGroup[data.Groups[i]]])
        );
        foreach (var ((file, fate), rows) in tallies.SelectMany(tally => tally))
            ledger.Add(NameOf(data, file), fate, rows);
    }

    private static string NameOf(CaptureData data, int file) => data.Files[file].Reader.Table.Name;

    private static Dictionary<(int File, RowFate Fate), int> Tally(RunInputs inputs, CaptureGroup group, Owner[] owners)
    {
        RowFate? NoSample(RowAt at) =>
            inputs.Captures.Files[at.File].NoSampleAs[at.Row] is { } kind
                ? RowFate.Out(LeftOut.NotASample, kind)
                : null;
        if (!inputs.Captures.IsSampled(group))
            return group.Rows.CountBy(at => (at.File, NoSample(at) ?? RowFate.Out(LeftOut.NoFish))).ToDictionary();
        if (owners.Length == 0)
        {
            RowFate unwanted = WhyUnwanted(group, inputs.Populations);
            return group.Rows.CountBy(at => at.File).ToDictionary(file => (file.Key, unwanted), file => file.Value);
        }

        var tally = new RunningTally();
        foreach (RowAt at in group.Rows)
        {
            Capture capture = inputs.Captures.Outline(at);
            bool isUsed = false;
            foreach (Owner owner in owners)
            {
                if (!owner.Uses(capture))
                    continue;
                tally.Count(at.File, RowFate.In(owner.Population.Name, isFirst: !isUsed));
                isUsed = true;
            }

            if (!isUsed)
                tally.Count(at.File, NoSample(at) ?? NearestMiss(owners, capture));
        }

        return tally.Totals();
    }

    /// <summary>Of several populations' reasons, that of the one which came nearest to using it.</summary>
    private static RowFate NearestMiss(Owner[] owners, Capture capture) =>
        owners.Select(owner => owner.WhyNot(capture)).MaxBy(fate => fate.Why);

    private static RowFate WhyUnwanted(CaptureGroup group, Population[] all)
    {
        if (Array.Find(all, population => population.Groups.Contains(group)) is { } notChosen)
            return RowFate.Out(LeftOut.Population, notChosen.Name);
        bool siteIsWanted = all.Any(population => CaptureData.Matches(population.Settings.Site, group.Site));
        return siteIsWanted ? RowFate.Out(LeftOut.Species, group.Species) : RowFate.Out(LeftOut.Site, group.Site);
    }

    /// <summary>Neighbouring rows usually share their fate, so they are counted in runs.</summary>
    private sealed class RunningTally
    {
        private readonly Dictionary<(int File, RowFate Fate), int> totals = [];
        private (int File, RowFate Fate) ofRun;
        private int rowsInRun;

        public void Count(int file, RowFate fate)
        {
            if (file != ofRun.File || fate != ofRun.Fate)
            {
                EndRun();
                ofRun = (file, fate);
            }

            rowsInRun++;
        }

        public Dictionary<(int File, RowFate Fate), int> Totals()
        {
            EndRun();
            return totals;
        }

        private void EndRun()
        {
            if (rowsInRun > 0)
                totals[ofRun] = totals.GetValueOrDefault(ofRun) + rowsInRun;
            rowsInRun = 0;
        }
    }

    /// <summary>One season's filter, and the years in which it has only strays.</summary>
    private sealed record Window(SampleFilter Filter, Season Season, int[] StrayYears)
    {
        public static Window Of(SampleFilter filter, CaptureData data, RowAt[] rows)
        {
            Season season = filter.Season;
            var fishByYear = new Dictionary<int, double>();
            foreach (RowAt at in rows)
            {
                Capture capture = data.Outline(at);
                if (filter.Keeps(capture, season))
                    CollectionsMarshal.GetValueRefOrAddDefault(fishByYear, season.YearOf(capture), out _) +=
                        capture.Count;
            }

            return new(filter, season, filter.StrayYears(fishByYear));
        }
    }

    private sealed record Owner(Population Population, SampleFilter Filter, Season Season, Window[] Windows)
    {
        public static Owner Of(Population population, RunInputs inputs)
        {
            SampleFilter filter = inputs.FilterOf(population);
            RowAt[] rows = population.Rows();
            return new(
                population,
                filter,
                filter.Season,
                Array.ConvertAll(filter.BySeason, own => Window.Of(own, inputs.Captures, rows))
            );
        }

        public bool Uses(in Capture capture)
        {
            foreach (var (filter, season, strayYears) in Windows)
            {
                if (filter.Keeps(capture, season))
                    return !strayYears.Contains(season.YearOf(capture));
            }

            return false;
        }

        public RowFate WhyNot(in Capture capture)
        {
            if (!Filter.IsInGear(capture))
                return RowFate.Out(LeftOut.Gear, capture.Gear);
            if (!Filter.IsIn(capture, Season))
                return RowFate.Out(LeftOut.Month, $"{capture.Date?.Month}");
            if (Filter.IsTooShort(capture))
                return RowFate.Out(LeftOut.TooShort, $"{Filter.MinLengthMm}");
            return capture.Count == 0
                ? RowFate.Out(LeftOut.NoFish)
                : RowFate.Out(LeftOut.StrayYear, $"{Season.YearOf(capture)}");
        }
    }
}
