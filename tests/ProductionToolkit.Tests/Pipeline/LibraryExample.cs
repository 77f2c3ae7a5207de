using Microsoft.Data.Analysis;
using ProductionToolkit.Pipeline;

namespace ProductionToolkit.Tests.Pipeline;

internal static class LibraryExample
{
    public static DataFrame Production(string file)
    {
        // <example>
        // Read every column as text, or tags would become floats.
        Type[] text = [.. File.ReadLines(file).First().Split(',').Select(_ => typeof(string))];
        DataFrame captures = DataFrame.LoadCsv(file, dataTypes: text);

        AnalysisResults results = Analysis.FromCaptures(
            captures,
            """
            defaults: {area_ha: 23, production: {methods: [modified]}}
            uncertainty: {replicates: 200}
            """
        );
        DataFrame production = results.Table("production");
        // </example>
        return production;
    }
}
