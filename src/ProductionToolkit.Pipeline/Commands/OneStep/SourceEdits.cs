using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>Changes how captures are read, as an edit of <c>data.captures</c> would.</summary>
internal static class SourceEdits
{
    private const string Name = "data.captures";

    /// <summary>A field's header joins those that it has, since it may have changed over the years.</summary>
    public static CaptureSource With(CaptureSource source, Answer answer)
    {
        if (answer.Key is ["exclude"])
        {
            YamlMap added = SettingsFile.Parse($"exclude: {answer.Value}", Name).Over(AsYaml(source));
            return Over(SettingsBinder.Bind<CaptureSource>(added, Name), source);
        }

        YamlMap settings = AsYaml(source);
        static YamlNode Text(string text) => new YamlText(Line: 0, text, Quoted: true);
        YamlNode value = Text(answer.Value);
        if (answer.Key is ["columns", _] or ["ignore"] or ["sheet"])
        {
            var listed = answer.Key.Aggregate((YamlNode?)settings, (node, key) => (node as YamlMap)?[key]) as YamlList;
            var earlier = listed?.Items.OfType<YamlText>().Select(header => header.Text) ?? [];
            value = new YamlList(Line: 0, [.. earlier.Union([.. answer.Beside, answer.Value]).Select(Text)]);
        }

        return answer.Also.Aggregate(
            SettingsBinder.Bind<CaptureSource>(YamlMap.Nest(answer.Key, value).Over(settings), Name),
            With
        );
    }

    /// <summary>
    /// What <paramref name="source"/> leaves open is taken from <paramref name="earlier"/>. Both exclude.
    /// </summary>
    public static CaptureSource Over(CaptureSource source, CaptureSource earlier)
    {
        var exclusions = (earlier.Exclude ?? [])
            .Concat(source.Exclude ?? [])
            .DistinctBy(entry => SettingsWriter.Inline(SettingsWriter.ToJson(entry)));
        return SettingsBinder.Bind<CaptureSource>(AsYaml(source).Over(AsYaml(earlier)), Name) with
        {
            Exclude = exclusions.ToArray() is [_, ..] both ? both : null,
        };
    }

    /// <summary>A draft's answers and options, without what the files showed, which they may no longer.</summary>
    public static CaptureSource Answers(CaptureSource drafted) =>
        drafted with
        {
            Join = null,
            Columns = drafted.Columns?.Where(field => field is not { Key: Field.Date, Value: ["none"] }).ToDictionary(),
        };

    private static YamlMap AsYaml(CaptureSource source) =>
        SettingsFile.Parse(SettingsWriter.Inline(SettingsWriter.ToJson(source)), Name);
}
