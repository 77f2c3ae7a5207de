using System.Text;

namespace ProductionToolkit;

internal static class Names
{
    /// <summary>The word by which users know a choice: <c>ModifiedZeroed</c> is <c>modified-zeroed</c>.</summary>
    public static string Word(this Enum choice) => Separate(choice.ToString(), '-');

    public static string Separate(string pascalCase, char separator)
    {
        var text = new StringBuilder();
        foreach (char letter in pascalCase)
        {
            if (char.IsUpper(letter) && text.Length > 0)
                text.Append(separator);
            text.Append(char.ToLowerInvariant(letter));
        }

        return text.ToString();
    }
}
