using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace ProductionToolkit.Pipeline.Settings;

/// <summary>A YAML value with its line. <c>Size</c> counts it and all below, so aliases cannot expand it past the limit unseen.</summary>
internal abstract record YamlNode(long Line, long Size, int Depth)
{
    public static YamlNode Parse(string text, string file)
    {
        try
        {
            var parser = new Parser(new StringReader(text));
            parser.Consume<StreamStart>();
            if (!parser.TryConsume<DocumentStart>(out _))
                throw new InputException($"{file} is empty.");
            YamlNode root = Read(parser, [], 0);
            parser.Consume<DocumentEnd>();
            return
                parser.TryConsume<DocumentStart>(out var second) && Read(parser, [], 0) is not YamlText { IsNull: true }
                ? throw new YamlException(second.Start, second.End, "A second document starts here; keep one.")
                : root;
        }
        catch (YamlException error)
        {
            // The parser blames a tab on the line where its section began.
            int tab = error.Message.Contains("tab", StringComparison.Ordinal)
                ? Array.FindIndex(text.Split('\n'), line => line.TrimStart(' ').StartsWith('\t'))
                : -1;
            throw new InputException(
                $"{file}, line {(tab < 0 ? error.Start.Line : tab + 1)}: this is not valid YAML. {error.Message} Indent with spaces, not tabs, and put paths and wildcards in 'single quotes'.",
                error
            );
        }
        catch (Exception error) when (error is InvalidOperationException or ArgumentException)
        {
            throw new InputException($"{file}: this is not valid YAML. Look for an unclosed bracket or quote.", error);
        }
    }

    private static YamlNode Read(Parser parser, Dictionary<string, YamlNode> anchors, int depth)
    {
        ParsingEvent start = parser.Consume<ParsingEvent>();
        YamlException Refusal(string why) => new(start.Start, start.End, why);
        if (depth > Limits.YamlDepth)
            throw Refusal($"It is nested more than {Limits.YamlDepth} levels deep.");

        YamlNode node;
        switch (start)
        {
            case AnchorAlias alias:
                return anchors.GetValueOrDefault(alias.Value.Value)
                    ?? throw Refusal($"*{alias.Value} names no anchor.");
            case Scalar scalar:
                node = new YamlText(start.Start.Line, scalar.Value.Trim(), scalar.Style != ScalarStyle.Plain);
                break;
            case SequenceStart:
                var items = new List<YamlNode>();
                while (!parser.TryConsume<SequenceEnd>(out _))
                    items.Add(Read(parser, anchors, depth + 1));
                node = new YamlList(start.Start.Line, items);
                break;
            default:
                var (entries, inherited) = (
                    new List<(YamlText Key, YamlNode Value)>(),
                    new List<(YamlText Key, YamlNode Value)>()
                );
                while (!parser.TryConsume<MappingEnd>(out _))
                {
                    YamlText key =
                        Read(parser, anchors, depth + 1) as YamlText ?? throw Refusal("A key must be plain text.");
                    YamlNode value = Read(parser, anchors, depth + 1);
                    if (key.Text == "<<" && value is YamlMap merged)
                        inherited.AddRange(merged.Entries);
                    else
                        entries.Add((key, value));
                    if (inherited.Count > Limits.YamlNodes)
                        throw Refusal("Its aliases expand too far.");
                }

                var stated = entries.Select(entry => entry.Key.Text).ToHashSet();
                node = new YamlMap(
                    start.Start.Line,
                    [.. inherited.Where(entry => stated.Add(entry.Key.Text)), .. entries]
                );
                break;
        }

        if (node.Size > Limits.YamlNodes || node.Depth > Limits.YamlDepth)
            throw Refusal(
                $"With its aliases expanded it passes the limit of {Limits.YamlNodes:N0} values or {Limits.YamlDepth} levels."
            );
        if (start is NodeEvent { Anchor.IsEmpty: false } named)
            anchors[named.Anchor.Value] = node;
        return node;
    }
}

internal sealed record YamlText(long Line, string Text, bool Quoted) : YamlNode(Line, 1, 0)
{
    public bool IsNull => !Quoted && Text is "" or "~" or "null";
}

internal sealed record YamlList(long Line, IReadOnlyList<YamlNode> Items)
    : YamlNode(Line, 1 + Items.Sum(item => item.Size), 1 + Items.Select(item => item.Depth).DefaultIfEmpty().Max());

internal sealed record YamlMap(long Line, IReadOnlyList<(YamlText Key, YamlNode Value)> Entries)
    : YamlNode(
        Line,
        1 + Entries.Sum(entry => entry.Value.Size),
        1 + Entries.Select(entry => entry.Value.Depth).DefaultIfEmpty().Max()
    )
{
    public YamlNode? this[string key] => Entries.FirstOrDefault(entry => entry.Key.Text == key).Value;

    /// <summary>This map's keys laid over those of <paramref name="defaults"/>, section by section.</summary>
    public YamlMap Over(YamlMap defaults) =>
        new(
            Line,
            [
                .. defaults.Entries.Where(entry => this[entry.Key.Text] is null),
                .. Entries.Select(entry =>
                    entry.Value is YamlMap own && defaults[entry.Key.Text] is YamlMap usual
                        ? (entry.Key, own.Over(usual))
                        : entry
                ),
            ]
        );
}
