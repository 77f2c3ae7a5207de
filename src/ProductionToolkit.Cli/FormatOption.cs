using System.CommandLine;

namespace ProductionToolkit.Cli;

/// <summary>How a table is printed.</summary>
internal sealed class FormatOption : Option<string>
{
    public FormatOption()
        : base("--format")
    {
        Description = "A table for reading, or CSV with every column and digit.";
        DefaultValueFactory = _ => "table";
        AcceptOnlyFromAmong("table", "csv");
    }

    public bool IsCsv(ParseResult parsed) => parsed.GetValue(this) == "csv";
}
