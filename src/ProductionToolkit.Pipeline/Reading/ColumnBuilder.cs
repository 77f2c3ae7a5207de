using System.Runtime.InteropServices;

namespace ProductionToolkit.Pipeline.Reading;

/// <summary>Collects a column's cells, keeping each distinct text once and a code for each row.</summary>
internal sealed class ColumnBuilder
{
    private const int EmptyCode = 0;

    /// <summary>Unused room for more rows than this is worth a copy to give back.</summary>
    private const int MostSpareRows = 1024;

    private readonly List<string> texts = [""];
    private readonly Dictionary<string, int>.AlternateLookup<ReadOnlySpan<char>> codesByText;
    private int[] codes;
    private int lastCode;

    public ColumnBuilder(int capacity)
    {
        var known = new Dictionary<string, int>(StringComparer.Ordinal) { [""] = EmptyCode };
        codesByText = known.GetAlternateLookup<ReadOnlySpan<char>>();
        codes = new int[capacity];
    }

    public bool IsEmptyAt(int row) => codes[row] == EmptyCode;

    public string TextAt(int row) => texts[codes[row]];

    public void Grow(int capacity) => Array.Resize(ref codes, capacity);

    public void Set(int row, ReadOnlySpan<char> cell)
    {
        if (cell.IsEmpty)
        {
            codes[row] = EmptyCode;
            return;
        }

        // Neighbouring rows usually share their date, site and species.
        if (!cell.SequenceEqual(texts[lastCode]) && !codesByText.TryGetValue(cell, out lastCode))
        {
            string text = cell.ToString();
            lastCode = texts.Count;
            codesByText.Dictionary.Add(text, lastCode);
            texts.Add(text);
        }

        codes[row] = lastCode;
    }

    /// <summary>Texts that only a skipped row held are blanked, so that they settle nothing.</summary>
    public TextColumn Build(string header, int rows)
    {
        string[] used = new string[texts.Count];
        Array.Fill(used, "");
        ReadOnlySpan<string> all = CollectionsMarshal.AsSpan(texts);
        foreach (int code in codes.AsSpan(0, rows))
            used[code] = all[code];
        return new(header, used, codes.Length > rows + MostSpareRows ? codes[..rows] : codes);
    }
}
