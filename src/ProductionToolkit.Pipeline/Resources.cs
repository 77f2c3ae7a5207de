using System.Reflection;

namespace ProductionToolkit.Pipeline;

internal static class Resources
{
    public static string Version { get; } =
        typeof(Resources).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
