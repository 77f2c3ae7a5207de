using ProductionToolkit.Surveys;

namespace ProductionToolkit.Abundance;

/// <summary>The few counts for each year on which the open-population estimators depend (Pollock et al. 1990, Table 4.1).</summary>
internal sealed class ReleaseCounts
{
    public ReleaseCounts(CaptureHistories histories)
    {
        Years = histories.Years;
        int size = Years.Length;
        (Caught, Marked, Released, SeenAgain, Missed) = (
            new double[size],
            new double[size],
            new double[size],
            new double[size],
            new double[size]
        );
        foreach (var (occasions, count, lost) in histories.Histories)
        {
            for (int j = 0; j < occasions.Length; j++)
            {
                int i = occasions[j];
                bool last = j == occasions.Length - 1;
                Caught[i] += count;
                Marked[i] += j > 0 ? count : 0;
                Released[i] += last && lost ? 0 : count;
                SeenAgain[i] += last ? 0 : count;
                for (int between = i + 1; !last && between < occasions[j + 1]; between++)
                    Missed[between] += count;
            }
        }
    }

    public int[] Years { get; }

    /// <summary>n.</summary>
    public double[] Caught { get; }

    /// <summary>m: caught already marked.</summary>
    public double[] Marked { get; }

    /// <summary>R.</summary>
    public double[] Released { get; }

    /// <summary>r: of those released, caught in a later year.</summary>
    public double[] SeenAgain { get; }

    /// <summary>z: caught before and after, but not in this year.</summary>
    public double[] Missed { get; }

    /// <summary>The same counts as the occasions of one closed season.</summary>
    public Occasion[] Occasions => [.. Caught.Select((caught, i) => new Occasion(caught, Marked[i], Released[i]))];
}
