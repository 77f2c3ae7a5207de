namespace ProductionToolkit.Pipeline;

internal static class UsersText
{
    /// <summary>Without the control characters that XML forbids and a terminal would obey.</summary>
    public static string Printable(string text) => text.Any(IsUnprintable) ? string.Concat(text.Select(letter => IsUnprintable(letter) ? ' ' : letter)) : text;

    public static string Shorten(string text, int most = 80)
    {
        int cut = text.Length <= most ? text.Length : char.IsHighSurrogate(text[most - 4]) ? most - 4 : most - 3;
        return Printable(text[..cut]).Replace('\n', ' ') + (cut < text.Length ? "..." : "");
    }

    private static bool IsUnprintable(char letter) => (char.IsControl(letter) && letter != '\n') || letter is '\uFFFE' or '\uFFFF';
}
