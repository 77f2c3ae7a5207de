using ProductionToolkit.Pipeline.Reading.Fields;
using ProductionToolkit.Pipeline.Reading.Files;

namespace ProductionToolkit.Pipeline.Reading.Layouts;

/// <summary>The ways in which a table of counts says how many fish were marked.</summary>
internal enum MarksGiven
{
    /// <summary>Every fish caught is taken as marked and released.</summary>
    NotAtAll,

    /// <summary>Marked fish put back, recaptures included.</summary>
    Released,
    NewMarks,

    /// <summary>Marked fish in the water just before the occasion.</summary>
    AtLarge,
}

internal sealed record CountColumns(TextColumn Caught, TextColumn Recaptured, TextColumn? Marks, MarksGiven Given)
{
    private static readonly (Field Field, MarksGiven Given)[] MarkFields =
    [
        (Field.Released, MarksGiven.Released),
        (Field.NewMarks, MarksGiven.NewMarks),
        (Field.MarksAtLarge, MarksGiven.AtLarge),
    ];

    /// <summary>FSA's letters, then Ricker's. Books differ in M and R, so letters count only in these sets.</summary>
    private static readonly Letters[] Notations =
    [
        new("n", "m", "R", MarksGiven.Released),
        new("n", "m", "M", MarksGiven.AtLarge),
        new("C", "R", "nM", MarksGiven.NewMarks),
        new("C", "R", "U", MarksGiven.NewMarks),
        new("C", "R", "M", MarksGiven.AtLarge),
    ];

    public static bool AreIn(FieldReader reader) => reader.Has(Field.Caught) || InLetters(reader) is not null;

    public static CountColumns Of(FieldReader reader)
    {
        if (!reader.Has(Field.Caught) && InLetters(reader) is { } lettered)
        {
            reader.Claim(FieldReader.Key(Field.Caught), lettered.Caught);
            reader.Claim(FieldReader.Key(Field.Recaptured), lettered.Recaptured);
            reader.Claim(
                FieldReader.Key(Array.Find(MarkFields, one => one.Given == lettered.Given).Field),
                lettered.Marks!
            );
            return NamedMarks(reader, lettered) ?? lettered;
        }

        var counts = new CountColumns(
            reader.Require(Field.Caught),
            reader.Require(Field.Recaptured),
            null,
            MarksGiven.NotAtAll
        );
        return NamedMarks(reader, counts) ?? counts;
    }

    private static CountColumns? NamedMarks(FieldReader reader, CountColumns counts)
    {
        var mappedFirst = MarkFields.OrderByDescending(one => reader.HoldsMapped(one.Field));
        foreach (var (field, given) in mappedFirst.Where(one => reader.Has(one.Field)))
            return counts with { Marks = reader.Find(field), Given = given };
        return null;
    }

    private static CountColumns? InLetters(FieldReader reader)
    {
        TextColumn? Headed(string letter) => reader.Named(letter) ?? reader.Named(letter + "t");

        foreach (Letters letters in Notations)
        {
            TextColumn?[] columns = [Headed(letters.Caught), Headed(letters.Recaptured), Headed(letters.Marks)];
            if (columns.OfType<TextColumn>().Distinct().ToArray() is [var caught, var recaptured, var marks])
                return new(caught, recaptured, marks, letters.Given);
        }

        return null;
    }

    private sealed record Letters(string Caught, string Recaptured, string Marks, MarksGiven Given);
}
