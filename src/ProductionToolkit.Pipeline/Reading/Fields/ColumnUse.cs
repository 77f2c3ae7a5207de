using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>What gave a column its role. Users see the words, so a released one is never renamed.</summary>
internal enum DecidedBy
{
    Settings,
    Name,
    Contents,
}

/// <summary>A column and its role, for the <c>columns</c> table.</summary>
internal sealed record ColumnUse(string File, string Header, string Role, DecidedBy How, string Why = "")
{
    public const string NoRole = "none";
    public const string Unsettled = "unsettled";

    private const string KeyRole = "key";

    /// <summary>
    /// A related table's columns have the roles that they were given beside the fish, or in their own table.
    /// </summary>
    public static IEnumerable<ColumnUse> In(JoinedTable joined, FieldReader[] readers)
    {
        ColumnUse UseOf(TextTable part, TextColumn column)
        {
            if (joined.KeyHeaders.Select(part.Named).Contains(column))
                return new(part.Name, column.Header, KeyRole, DecidedBy.Contents);
            var uses =
                from reader in readers
                let lent = reader.Table.Named(column.Header)
                where lent?.Origin is not null
                select Of(lent, reader) with
                {
                    File = part.Name,
                };
            return uses.MinBy(use => use.Role == NoRole)
                ?? new(part.Name, column.Header, NoRole, DecidedBy.Name, "it is not passed on to the fish");
        }

        return joined.Parts.SelectMany(part => part.Columns, UseOf);
    }

    public static IEnumerable<ColumnUse> In(FieldReader reader) =>
        reader
            .Table.Columns.Where(column => !column.IsLent)
            .Select(column => Of(column, reader))
            .Concat(
                reader.Table.Ignored.Select(header => new ColumnUse(
                    reader.Table.Name,
                    header,
                    "ignored",
                    DecidedBy.Settings
                ))
            );

    private static ColumnUse Of(TextColumn column, FieldReader reader)
    {
        ColumnUse With(string role, DecidedBy how, string why = "") =>
            new(reader.Table.Name, column.Header, role, how, why);

        ColumnFinding[] found = [.. reader.Findings.Where(finding => finding.Header == column.Header)];
        if (column.Meaning is { } meaning && !reader.Source.MappedHeaders.Select(reader.Named).Contains(column))
            return With(reader.RoleOf(column) ?? (meaning.IsKey ? KeyRole : NoRole), DecidedBy.Name, meaning.Why);
        if (reader.RoleOf(column) is not { } role)
        {
            string couldBe = $"it could be {Prose.List(found.Select(finding => finding.Meaning), "or")}";
            string unused = Vocabulary.Mentions(column.Header, "other") ? "" : "nothing in it suggests a field";
            if (reader.IsEmpty(column))
                return With(NoRole, DecidedBy.Contents, "it is empty");
            return found.Length > 0
                ? With(NoRole, DecidedBy.Contents, couldBe)
                : With(NoRole, unused.Length > 0 ? DecidedBy.Contents : DecidedBy.Name, unused);
        }

        if ((Array.Find(found, finding => finding.IsProven)?.Why ?? reader.ProofOf(column)) is { } proof)
            return With(role, DecidedBy.Contents, proof);
        bool isBesideAProof = reader.Findings.Any(finding =>
            finding.IsProven && finding.Beside.Contains(column.Header)
        );
        bool isMapped = !isBesideAProof && reader.Source.MappedHeaders.Select(reader.Named).Contains(column);
        return With(role, isMapped ? DecidedBy.Settings : DecidedBy.Name);
    }
}
