namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>Settles the fish that have a total length, in a file whose other fish have another kind.</summary>
internal static class TotalLengths
{
    /// <summary>A sculpin or a burbot has no fork, so its total length is the only one that it is given.</summary>
    public static void UseWhereNoForkLengths(CaptureData data)
    {
        bool HasBothKinds(CaptureFile file) => file.TotalLengthsMm.Exists && file.LengthField != Field.TotalLength;
        if (!data.Files.Any(HasBothKinds))
            return;
        bool HasOtherKind(RowAt at) =>
            data.Files[at.File] is var file
            && (HasBothKinds(file) || file.LengthField == Field.ForkLength)
            && file.LengthsMm[at.Row] is not null;
        bool HasOnlyTotal(RowAt at) =>
            data.Files[at.File] is var file
            && file.TotalLengthsMm[at.Row] is not null
            && file.LengthsMm[at.Row] is null
            && file.Reader.IsMissing(file.LengthColumn?[at.Row] ?? "");

        var usable = new List<RowAt>();
        foreach (var species in data.Groups.GroupBy(group => group.Species))
        {
            var rows = species.SelectMany(group => group.Rows);
            if (!rows.Any(HasOtherKind))
                usable.AddRange(rows.Where(HasOnlyTotal));
            else
                rows.Where(HasOnlyTotal).ToList().ForEach(at => Report(data.Files[at.File].Reader, at.Row));
        }

        foreach (var rows in usable.GroupBy(at => data.Files[at.File], at => at.Row))
        {
            CaptureFile file = rows.Key;
            file.LengthsMm = file.LengthsMm.With(rows.ToDictionary(row => row, row => file.TotalLengthsMm[row]));
            file.Reader.Note("total length was used for the species that have no other");
        }
    }

    private static void Report(FieldReader reader, int row) =>
        reader.Report(
            row,
            reader.Find(Field.TotalLength),
            "a fish has only a total length",
            "treated as having no length, since the two kinds cannot be mixed"
        );
}
