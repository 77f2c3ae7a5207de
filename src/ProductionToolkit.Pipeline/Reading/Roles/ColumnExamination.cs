using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Reading.Roles;

/// <summary>
/// Asks of each column that no name claims what it could be, and uses it where its contents prove that.
/// </summary>
internal static class ColumnExamination
{
    /// <summary>
    /// New readers of the same tables, with the findings. <paramref name="named"/> are the sites, species and gears
    /// that the settings ask for.
    /// </summary>
    public static FieldReader[] OfCaptures(FieldReader[] readers, ILookup<Field, string> named)
    {
        Role[] roles = [.. Role.OfCaptures, .. named.Select(names => PlaceRoles.Named(names.Key, names))];
        return Of(readers, roles, CaptureFile.Claim, Role.AgainstNames);
    }

    /// <summary>What the columns that are left could be, in tables of counts that have been read.</summary>
    public static IReadOnlyList<ColumnFinding> BesideCounts(FieldReader[] read, Field[] optional)
    {
        void ClaimAsRead(FieldReader fresh) =>
            fresh.Claim(
                "",
                [.. fresh.Table.Columns.Except(read.First(one => ReferenceEquals(one.Table, fresh.Table)).Unclaimed)]
            );
        return Of(read, Role.OfTables(optional), ClaimAsRead, againstNames: []).FirstOrDefault()?.Findings ?? [];
    }

    /// <summary><paramref name="claim"/> asks a reader for all the columns that have a role by their names.</summary>
    private static FieldReader[] Of(FieldReader[] readers, Role[] roles, Action<FieldReader> claim, Role[] againstNames)
    {
        if (readers is not [{ Source: var format }, ..] || readers.All(reader => reader.Table.Rows == 0))
            return readers;
        var proofs = new List<ColumnFinding>();
        ColumnFinding[] suggestions = [];
        try
        {
            while (true)
            {
                FieldReader[] trying = Array.ConvertAll(readers, reader => reader.Anew(format, new()));
                Array.ForEach(trying, claim);
                var rows = new Lazy<ExaminedRows>(() => new(trying));
                var found = new List<ColumnFinding>();
                foreach (ColumnFinding finding in Findings(trying, roles, rows, proofs))
                {
                    found.Add(finding with { IsProven = finding.IsProven && CanBeRead(finding, trying) });
                    if (found[^1].IsProven)
                        break;
                }

                if (found is not [.., { IsProven: true } proof])
                {
                    suggestions = [.. found, .. againstNames.SelectMany(role => Doubts(trying, role, rows))];
                    break;
                }

                proofs.Add(proof);
                format = proof.ApplyTo(format);
            }
        }
        catch (InputException)
        {
            // A table that cannot be read gets its error when it is.
        }

        return Array.ConvertAll(readers, reader => reader.Anew(format, reader.Issues, [.. proofs, .. suggestions]));
    }

    private static IEnumerable<ColumnFinding> Findings(
        FieldReader[] readers,
        Role[] roles,
        Lazy<ExaminedRows> rows,
        List<ColumnFinding> proofs
    )
    {
        var readersByHeader = readers
            .SelectMany(reader => reader.Unread, (reader, header) => (reader, header))
            .ToLookup(one => one.header, one => one.reader);
        Cells[] columns = readersByHeader.Count == 0 ? [] : rows.Value.Unclaimed;
        foreach (Role role in roles)
        {
            bool IsSettled(FieldReader reader) =>
                role.Unless.Any(field => reader.Find(field) is { } column && !reader.IsEmpty(column))
                || (
                    reader.HoldsMapped(role.Field)
                    && !(role.Field == Field.Tag && proofs.Exists(proof => proof.Role == Field.Tag))
                );
            bool MayHaveIt(Cells column) =>
                (role.OutweighsAName || !column.IsOfOtherThings)
                && (!column.IsOfAVisit || role.CanBeOfAVisit)
                && (
                    role.Field == Field.Species
                    || !ColumnNames.Of(Field.Species).Contains(ColumnNames.Squeeze(column.Header))
                )
                && !readersByHeader[column.Header].Any(IsSettled);

            foreach (Cells column in columns.Where(MayHaveIt).OrderByDescending(one => one.IsNamedLike(role.Field)))
            {
                if (
                    role.Test(column, rows.Value) is { } clue
                    && (clue.IsProof || role.IsSuggestedUnderAnyName || !column.IsOfOtherThings)
                )
                    yield return Finding(column, role, clue) with
                    {
                        Beside = role.Field == Field.Tag ? Array.ConvertAll(rows.Value.Tags, tags => tags.Header) : [],
                    };
            }
        }
    }

    private static IEnumerable<ColumnFinding> Doubts(FieldReader[] readers, Role role, Lazy<ExaminedRows> rows)
    {
        bool isByName =
            readers.Any(reader => reader.Has(role.Field)) && !readers.Any(reader => reader.HoldsMapped(role.Field));
        if (isByName && rows.Value[role.Field] is { } column && role.Test(column, rows.Value) is { } clue)
            yield return Finding(column, role, clue) with
            {
                IsAgainstItsName = true,
            };
    }

    private static ColumnFinding Finding(Cells column, Role role, Clue clue) =>
        new(column.Header, role.Field, clue.IsProof, clue.Why)
        {
            Codes = clue.Codes,
            Values =
            [
                .. column
                    .Rows.CountBy(row => column[row]!)
                    .OrderByDescending(value => value.Value)
                    .Take(3)
                    .Select(value => value.Key),
            ],
        };

    /// <summary>A file that was read without the column must not be refused for it. Without a year, none was.</summary>
    private static bool CanBeRead(ColumnFinding finding, FieldReader[] readers)
    {
        if (
            readers[0].Source is not CaptureSource source
            || !readers.Any(reader => reader.Has(Field.Date) || reader.Has(Field.Year))
        )
            return true;
        source = finding.ApplyTo(source);
        var issues = new DataIssues();
        foreach (FieldReader reader in readers.Where(reader => reader.Named(finding.Header) is not null))
            issues.Attempt(reader.Table.Name, () =>
                new CaptureFile(reader.Anew(source, issues), source, null, needsDates: false)
            );
        return !issues.All.Any(issue => issue.IsError && issue.Column == finding.Header);
    }
}
