namespace ProductionToolkit.Pipeline.Reading.Fields;

/// <summary>What a column's contents prove or suggest that it holds.</summary>
/// <param name="Why">A clause.</param>
internal sealed record ColumnFinding(string Header, Field Role, bool IsProven, string Why)
{
    /// <summary>The field's other columns, which are read as well.</summary>
    public string[] Beside { get; init; } = [];

    /// <summary>Its name gave it this role, and its contents say otherwise.</summary>
    public bool IsAgainstItsName { get; init; }

    /// <summary>Its commonest few.</summary>
    public string[] Values { get; init; } = [];

    /// <summary>What its values would mean, for a field of yes and no.</summary>
    public IReadOnlyDictionary<string, bool>? Codes { get; init; }

    public string Key => FieldReader.Key(Role);

    /// <summary>For a sentence, after "as".</summary>
    public string Meaning =>
        Role switch
        {
            Field.Count or Field.Frequency => "the number of fish in each row",
            Field.Tag when Beside.Length > 0 => "more of the tags",
            Field.TagPrefix => "part of the tag",
            Field.FishNumber => "the number of a fish that has several rows",
            Field.EventType => "the kind of event",
            Field.AgePlus => "the mark of an open age class",
            Field.Dead => "whether the fish died",
            Field.Recapture => "whether the fish bore a mark",
            Field.Released => "the marked fish released",
            _ => $"the {Key.Replace('_', ' ')}",
        };

    /// <summary>As if the user had said so.</summary>
    public T ApplyTo<T>(T format)
        where T : TableFormat
    {
        var columns = format.Columns?.ToDictionary() ?? [];
        var others = columns.GetValueOrDefault(Role, []).Union(Beside);
        columns[Role] = IsAgainstItsName ? ["none"] : [.. others, Header];
        if (Codes is not null && format is CaptureSource source)
        {
            var codes =
                Role == Field.Dead ? source.Codes with { Dead = Codes } : source.Codes with { Recapture = Codes };
            format = (T)(TableFormat)(source with { Codes = codes });
        }
        return format with { Columns = columns };
    }
}
