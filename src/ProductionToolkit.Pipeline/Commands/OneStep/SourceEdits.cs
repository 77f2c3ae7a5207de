using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Pipeline.Commands.OneStep;

/// <summary>Changes how captures are read, as an edit of <c>data.captures</c> would.</summary>
internal static class SourceEdits
{
    private const string Name = "data.captures";

    /// <summary>A field's header joins those that it has, since it may have changed over the years.</summary>
    public static CaptureSource With(CaptureSource source, Answer answer)
    {
        YamlMap settings = AsYaml(source);
        static YamlNode Text(string text) => new YamlText(Line: 0, text, Quoted: true);
        YamlNode value = Text(answer.Value);
        if (answer.Key is ["columns", _] or ["ignore"])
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

    /// <summary>What <paramref name="source"/> leaves open is taken from <paramref name="earlier"/>.</summary>
    public static CaptureSource Over(CaptureSource source, CaptureSource earlier) =>
        SettingsBinder.Bind<CaptureSource>(AsYaml(source).Over(AsYaml(earlier)), Name);

    private static YamlMap AsYaml(CaptureSource source) =>
        SettingsFile.Parse(SettingsWriter.Inline(SettingsWriter.ToJson(source)), Name);
}
