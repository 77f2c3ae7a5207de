using MathNet.Numerics.LinearAlgebra;

namespace ProductionToolkit.Tests.Support;

/// <summary>A base for tests that need a folder of their own.</summary>
public abstract class Scratch : IDisposable
{
    private int runs;

    protected string Folder { get; } = Directory.CreateTempSubdirectory("fishprod-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text) => Write(name, System.Text.Encoding.UTF8.GetBytes(text));

    protected string Write(string name, byte[] bytes)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), bytes);
        return At(name);
    }

    /// <summary>Runs a settings file into a new folder, which it returns.</summary>
    private protected Results Results(string command, string file, params string[] more)
    {
        string folder = At($"results-{++runs}");
        return new(folder, Fishprod.Run([command, file, "--out", folder, .. more]).Succeeded());
    }

    private protected Results RunPipeline(string yaml, params string[] more) =>
        Results("run", Write($"pipeline-{runs}.yaml", yaml), more);

    private protected Fishprod TryPipeline(string yaml) =>
        Fishprod.Run("run", Write("pipeline.yaml", yaml), "--out", At("out"));
}

internal sealed record Results(string Folder, Fishprod Command)
{
    public Row[] this[string table] => Row.In(Path.Combine(Folder, "tables", table + ".csv"));

    public string Text(string path) => File.ReadAllText(Path.Combine(Folder, path));

    /// <summary>Of a projection matrix as it was written, by Math.NET.</summary>
    public double DominantEigenvalue(string matrix)
    {
        var rows = Row.Of(Text($"matrices/{matrix}.csv")).Select(row => row.Columns.Skip(1).Select(row.Number));
        return Matrix<double>.Build.DenseOfRows(rows).Evd().EigenValues.Max(root => root.Magnitude);
    }

    /// <summary>Each table's text, by its file name.</summary>
    public SortedDictionary<string, string> Tables(params string[] except) =>
        new(
            Directory
                .GetFiles(Path.Combine(Folder, "tables"))
                .Where(path => !except.Contains(Path.GetFileNameWithoutExtension(path)))
                .ToDictionary(path => Path.GetFileName(path), File.ReadAllText)
        );
}
