using System.Reflection;
using ProductionToolkit.Ages;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Stages;
using ProductionToolkit.Surveys;
using Regex = System.Text.RegularExpressions.Regex;

namespace ProductionToolkit.Tests.Pipeline.Stages;

public sealed class KeptResultTests : Scratch
{
    /// <summary>A lambda or a lazy list can keep them unseen, and a thousand populations then take gigabytes.</summary>
    [Theory]
    [InlineData("sample.yaml", "lake-trout")]
    [InlineData("sample.yaml", "white-sucker")]
    [InlineData("stream.yaml", "brook-trout")]
    public void A_finished_population_keeps_none_of_its_fish(string pipeline, string population)
    {
        string text = File.ReadAllText(Repository.At($"pipelines/{pipeline}"))
            .Replace("../data-samples", Repository.At("data-samples"), StringComparison.Ordinal);
        string path = Write(
            pipeline,
            Regex.Replace(text, @"(?m)^uncertainty:.*", "") + "\nuncertainty: {replicates: 0}"
        );
        PopulationResult result = PipelineRun.Of(path, null, [population], Execution.Default).Populations[0];

        Type[] held = [.. Reachable(result).Select(part => part.GetType()).Distinct()];
        Assert.Contains(typeof(SizeSums[]), held);
        Assert.DoesNotContain(typeof(Fish[]), held);
        Assert.DoesNotContain(typeof(Capture[]), held);
    }

    private static HashSet<object> Reachable(object root)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<object>([root]);
        while (waiting.TryPop(out object next))
        {
            if (next is null or string or MemberInfo || next.GetType().IsPrimitive || !seen.Add(next))
                continue;
            foreach (object part in PartsOf(next))
                waiting.Push(part);
        }

        return seen;
    }

    private static IEnumerable<object> PartsOf(object whole)
    {
        const BindingFlags Own = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;
        if (whole is Delegate function)
            return [function.Target];
        if (whole is Array array)
            return array.GetType().GetElementType().IsPrimitive ? [] : array.Cast<object>();
        var fields = new List<FieldInfo>();
        for (Type type = whole.GetType(); type is not null; type = type.BaseType)
            fields.AddRange(type.GetFields(Own | BindingFlags.DeclaredOnly));
        return fields.Select(field => field.GetValue(whole));
    }
}
