namespace ProductionToolkit.Tests.References;

/// <summary>Holds by-length to the likelihood that <c>selectivity.R</c> writes fish by fish.</summary>
public sealed class SelectivityReferenceTests : Scratch
{
    private static readonly string Tagged = Repository.At(
        "tests/ProductionToolkit.Tests/References/simulated-selective.csv"
    );
    private static readonly Row[] Expected = Row.In(
        Repository.At("tests/ProductionToolkit.Tests/References/selectivity.csv")
    );

    [Theory]
    [InlineData("tags", "flat")]
    [InlineData("tags", "logistic")]
    [InlineData("tags", "dome")]
    [InlineData("batch", "flat")]
    [InlineData("batch", "logistic")]
    [InlineData("batch", "dome")]
    public void The_likelihood_abundances_and_errors_agree_with_R(string marks, string form)
    {
        double InR(string quantity) => Expected.One($"quantity={marks} {form} {quantity}").Number("value");
        string[] command =
        [
            "abundance",
            marks == "tags" ? Tagged : BatchMarked(),
            "--method",
            "by-length",
            "--selectivity",
            form,
        ];

        Row model = Assert.Single(Fishprod.Table([.. command, "--table", "selectivity-models"]));
        Expect.Absolute(InR("neg2loglik"), model.Number("neg2loglik"), 0.01);
        Row[] years = Fishprod.Table(command);
        Assert.Equal(5, years.Length);
        foreach (Row year in years)
        {
            Expect.Relative(InR($"estimate {year["year"]}"), year.Number("estimate"), 0.001);
            Expect.Relative(InR($"se {year["year"]}"), year.Number("se"), 0.005);
        }
    }

    /// <summary>The same captures, as a crew that clips fins would write them.</summary>
    private string BatchMarked()
    {
        var clipped = new HashSet<string>();
        string Line(Row row)
        {
            string recapture = clipped.Add($"{row["date"][..4]} {row["tag"]}") ? "N" : "Y";
            return $"{row["date"]},{recapture},{row["length_mm"]},{row["dead"]}";
        }

        return Write(
            "batch.csv",
            string.Join('\n', Row.In(Tagged).Select(Line).Prepend("date,recapture,length_mm,dead"))
        );
    }
}
