using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Reads the headers that mean one thing in a related table, and another beside the fish.</summary>
internal sealed class RelatedColumns(TableFormat format)
{
    public TextTable OfVisits(TextTable visits)
    {
        visits = Named(WithNamesOfWaters(visits), Field.Effort, "effort");
        return WithWholeNames(Named(visits, Field.Gear, "gear", "method", "nettype", "traptype"));
    }

    /// <summary>In a table of tags, TagID may only number the rows, beside the TagNumber that is on the fish.</summary>
    public TextTable OfDetails(TextTable tags)
    {
        if (
            new TableFields(tags, format)[Field.Tag] is not { } ids
            || !tags.AllRows.All(row => Numbers.AreDigits(ids[row]))
        )
            return tags;
        TextTable others = tags with { Columns = [.. tags.Columns.Except([ids])] };
        bool neverFall = tags
            .AllRows.Skip(1)
            .All(row => Numbers.ParseAlone(ids[row]) > Numbers.ParseAlone(ids[row - 1]));
        return neverFall && ColumnNames.Squeeze(ids.Header) == "tagid" && new TableFields(others, format).Has(Field.Tag)
            ? tags.With(ids, ids.Headed($"{ids.Header} of the row").AsAKey())
            : tags;
    }

    /// <summary>In a list of reaches with their widths, a length is no fish's.</summary>
    public TextTable OfReaches(TextTable table)
    {
        var fields = new TableFields(table, format);
        return
            fields.Has(Field.Width)
            && !fields.IsDated
            && !fields.Has(Field.ReachLength)
            && fields[Field.Length] is { } lengths
            && fields[Field.Reach] is { } reaches
            && table.AllRows.DistinctBy(row => reaches[row]).Count() == table.Rows
            ? table.With(
                lengths,
                lengths.Headed($"reach {lengths.Header}") with
                {
                    Meaning = new(Field.ReachLength, "each reach has one, and a width"),
                }
            )
            : table;
    }

    /// <summary>A list that has StreamID and StreamName names the sites.</summary>
    private TextTable WithNamesOfWaters(TextTable list)
    {
        bool NamesAWater(TextColumn column) =>
            Vocabulary.Words(column.Header) is [var water, "name"]
            && Vocabulary.IsOf("water", water)
            && list.Columns.Any(ids => Headers.NameAKey(ids.Header) && Headers.StemOf(ids.Header) == water);
        return
            !new TableFields(list, format).Has(Field.Site)
            && Array.Find(list.Columns, NamesAWater) is { Meaning: null } names
            ? list.With(names, names with { Meaning = new(Field.Site, "it names each id") })
            : list;
    }

    /// <summary>Beside a genus, a list's "species" is only the epithet, which fish of two genera may share.</summary>
    private static TextTable WithWholeNames(TextTable list)
    {
        if (list.Named("genus") is not { } genera || list.Named("species") is not { } epithets)
            return list;
        TextColumn? commonNames = list.Named("common name");
        string NameAt(int row) =>
            commonNames?[row] is [_, ..] common ? common
            : epithets[row].Contains(' ', StringComparison.Ordinal) ? epithets[row]
            : $"{genera[row]} {epithets[row]}".Trim();
        return list.With(epithets, epithets.Rewritten(NameAt));
    }

    /// <summary>In a table of sets, one word of a header is enough, as in unitsOfEffort.</summary>
    private TextTable Named(TextTable visits, Field field, params string[] words)
    {
        bool Says(TextColumn column) =>
            column.Meaning is null
            && !Headers.NameAKey(column.Header)
            && Vocabulary.Words(column.Header).Append(ColumnNames.Squeeze(column.Header)).Intersect(words).Any()
            && (field != Field.Effort || column.Texts.Any(text => Numbers.ParseAlone(text) is not null));
        return
            !new TableFields(visits, format).HasColumnFor(field)
            && format.Columns?.ContainsKey(field) != true
            && Array.FindAll(visits.Columns, Says) is [var only]
            ? visits.With(only, only with { Meaning = new(field, "its header says so") })
            : visits;
    }
}
