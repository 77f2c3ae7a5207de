using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Tags;

/// <summary>
/// Detections that no column names fall on days with no new fish and no sizes, unlike the netted recaptures.
/// </summary>
internal static class DaysOfTagsAlone
{
    private const string Name = "tags alone";

    /// <summary>For each file, a column that names such rows.</summary>
    public static Column<string?>[] In(CaptureData data)
    {
        var byFile = data.Groups.SelectMany(group => RowsIn(group, data)).ToLookup(at => at.File, at => at.Row);
        return
        [
            .. data.Files.Select(
                (file, i) =>
                    byFile.Contains(i)
                        ? file
                            .Reader.Text(Field.Tag)
                            .Select(string? (_) => null)
                            .With(byFile[i].ToDictionary(row => row, string? (_) => Name))
                        : default
            ),
        ];
    }

    private static List<RowAt> RowsIn(CaptureGroup group, CaptureData data)
    {
        bool IsBare(RowAt at) =>
            (data.Files[at.File].LengthsMm[at.Row] ?? data.Files[at.File].WeightsG[at.Row]) is null;
        if (!group.Rows.Any(at => IsBare(at) && data.TagNumbers[at] > 0))
            return [];

        var days = group
            .Rows.Where(at => data.Files[at.File].NoSampleAs[at.Row] is null)
            .GroupBy(at => data.Files[at.File].Calendar[at.Row].Ordinal)
            .OrderBy(day => day.Key);
        var seen = new HashSet<int>();
        var (reports, recaptures) = (new List<RowAt>(), new List<RowAt>());
        foreach (var day in days)
        {
            bool IsAgain(RowAt at) => seen.Contains(data.TagNumbers[at]);
            (day.All(at => IsAgain(at) && IsBare(at)) ? reports : recaptures).AddRange(day.Where(IsAgain));
            seen.UnionWith(day.Select(at => data.TagNumbers[at]).Where(tag => tag > 0));
        }
        return recaptures.Share(at => !IsBare(at)) >= Thresholds.NearlyAll ? reports : [];
    }
}
