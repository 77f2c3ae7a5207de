using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Relations;

/// <summary>Reads the headers that mean one thing in a related table, and another beside the fish.</summary>
internal sealed class RelatedColumns(TableFormat format)
{
    public TextTable OfVisits(TextTable visits)
    {
        visits = Named(visits, Field.Effort, "effort");
        return WithWholeNames(Named(visits, Field.Gear, "gear", "method", "nettype", "traptype"));
    }

    /// <summary>In a table of tags, TagID may only number the rows, beside the TagNumber that is on the fish.</summary>
    public TextTable OfDetails(TextTable tags)
    {
        if (
            new TableFields(tags, format)[Field.Tag] is not { } ids
            || ids.Texts.Length < tags.Rows
            || !ids.Texts.All(text => Numbers.AreDigits(text))
        )
            return tags;
        TextTable others = tags with { Columns = [.. tags.Columns.Except([ids])] };
        bool neverFall = tags
            .AllRows.Skip(1)
            .All(row => Numbers.ParseAlone(ids[row]) > Numbers.ParseAlone(ids[row - 1]));
        return neverFall && ColumnNames.Squeeze(ids.Header) == "tagid" && new TableFields(others, format).Has(Field.Tag)
            ? tags.With(ids, ids.Headed($"{ids.Header} of the row") with { Meaning = new(null, "") { IsKey = true } })
            : tags;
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
