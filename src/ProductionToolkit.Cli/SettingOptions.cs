using System.CommandLine;
using ProductionToolkit.Pipeline.Settings;

namespace ProductionToolkit.Cli;

/// <summary>
/// A command's options, each standing for a key of a pipeline. They are bound and checked as a pipeline is, so that an option and
/// its key cannot drift apart.
/// </summary>
internal sealed class SettingOptions
{
    private const string Source = "data.captures.";

    private readonly List<(Option Option, string Key, Func<ParseResult, YamlNode?> Value)> options = [];
    private readonly Argument<string[]> files = new("FILE")
    {
        Description = "CSV, TSV, xlsx or xls files.",
        Arity = ArgumentArity.OneOrMore,
    };

    public SettingOptions(string name, string description)
    {
        Command = new(name, description) { files };
        var columns = new Option<string[]>("--column")
        {
            Description = "The header of a field, as length=LT; may be repeated.",
            HelpName = "FIELD=HEADER",
        };
        Add(columns, Source + "columns", parsed =>
            parsed.GetValue(columns) is { Length: > 0 } pairs
                ? new YamlMap(
                    0,
                    [
                        .. pairs.Select(pair =>
                            pair.Split('=', 2) is [var field, var header]
                                ? (Text(field), (YamlNode)Text(header))
                                : throw new InputException($"--column {pair} must be FIELD=HEADER.")
                        ),
                    ]
                )
                : null
        );
        Value("--sheet", Source + "sheet", "NAME", "A workbook's sheet; '*' for all.");
        Value(
            "--date-order",
            Source + "date_order",
            "ORDER",
            "day-month or month-day, where the dates do not show it."
        );
        Value("--decimal", Source + "decimal", "MARK", "point or comma, where the numbers do not show it.");
        Value("--length-unit", Source + "units.length", "UNIT", "mm, cm or in, where the header does not say.");
        Value("--weight-unit", Source + "units.weight", "UNIT", "g, kg, lb or oz, where the header does not say.");
        List("--missing", Source + "missing", "CODES", "Further codes for a missing value.");
    }

    public Command Command { get; }

    public SettingOptions Value(string name, string key, string valueName, string description, bool required = false)
    {
        var option = new Option<string>(name)
        {
            Description = description,
            HelpName = valueName,
            Required = required,
        };
        return Add(option, key, parsed => parsed.GetValue(option) is { } text ? Text(text) : null);
    }

    /// <summary>Values may be repeated, or separated by commas.</summary>
    public SettingOptions List(
        string name,
        string key,
        string valueName,
        string description,
        bool required = false,
        bool splits = true
    )
    {
        var option = new Option<string[]>(name)
        {
            Description = description,
            HelpName = valueName,
            Required = required,
        };
        return Add(option, key, parsed =>
            parsed.GetValue(option) is { Length: > 0 } values
                ? new YamlList(0, [.. values.SelectMany(text => splits ? text.Split(',') : [text]).Select(Text)])
                : null
        );
    }

    public SettingOptions Flag(string name, string key, string description, string value = "true")
    {
        var option = new Option<bool>(name) { Description = description };
        return Add(option, key, parsed => parsed.GetValue(option) ? Text(value) : null);
    }

    public SettingOptions Periods()
    {
        var option = new Option<string[]>("--period")
        {
            Description = "A named span for ANOVA and Tukey, as before=1989-2002; repeat for each.",
            HelpName = "NAME=FROM-TO",
        };
        return Add(option, "periods", parsed =>
            parsed.GetValue(option) is not { Length: > 0 } periods
                ? null
                : new YamlList(
                    0,
                    [
                        .. periods.Select(period =>
                            period.Split('=', 2) is [var name, var span] && span.Split('-') is [var from, var to]
                                ? new YamlMap(
                                    0,
                                    [(Text("name"), Text(name)), (Text("from"), Text(from)), (Text("to"), Text(to))]
                                )
                                : throw new InputException($"--period {period} must be NAME=FROM-TO.")
                        ),
                    ]
                )
        );
    }

    public SettingOptions Selection() =>
        List("--site", "defaults.site", "NAME", "Keep this site; repeated, the sites are pooled.", splits: false)
            .List("--species", "defaults.species", "NAME", "Keep this species.", splits: false)
            .List("--months", "defaults.months", "9,10", "Keep these months.")
            .Value("--min-length-mm", "defaults.min_length_mm", "MM", "Drop shorter fish.");

    /// <summary>The options as a pipeline. A fault is reported under its option's name.</summary>
    public PipelineSettings Bind(ParseResult parsed)
    {
        static YamlMap Nest(string key, YamlNode value) =>
            (YamlMap)key.Split('.').Reverse().Aggregate(value, (inner, part) => new YamlMap(0, [(Text(part), inner)]));
        YamlMap settings = options
            .Select(option => option.Value(parsed) is { } value ? Nest(option.Key, value) : null)
            .OfType<YamlMap>()
            .Append(Nest(Source + "files", new YamlList(0, [.. parsed.GetRequiredValue(files).Select(Text)])))
            .Aggregate(SettingsFile.Parse("{version: 1, defaults: {}}", ""), (below, above) => above.Over(below));
        try
        {
            return SettingsFile.Pipeline(settings, "");
        }
        catch (InputException fault)
        {
            string message = string.Join(
                '\n',
                fault.Message.Split('\n').Select(line => line[(line.IndexOf(": ", StringComparison.Ordinal) + 2)..])
            );
            var names = options
                .SelectMany(option =>
                    new[] { option.Key, option.Key.Replace("defaults.", "", StringComparison.Ordinal) }.Select(key =>
                        (Key: key, option.Option.Name)
                    )
                )
                .Where(name => name.Key.Contains('.', StringComparison.Ordinal))
                .OrderByDescending(name => name.Key.Length);
            throw new InputException(
                names.Aggregate(message, (text, name) => text.Replace(name.Key, name.Name, StringComparison.Ordinal)),
                fault
            );
        }
    }

    private static YamlText Text(string text) => new(0, text.Trim(), true);

    private SettingOptions Add(Option option, string key, Func<ParseResult, YamlNode?> value)
    {
        options.Add((option, key, value));
        Command.Add(option);
        return this;
    }
}
