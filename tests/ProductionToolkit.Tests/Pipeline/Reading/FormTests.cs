using System.Globalization;
using System.Text;
using MiniExcelLibs;
using ProductionToolkit.Pipeline.Commands;
using ProductionToolkit.Pipeline.Reading.Issues;

namespace ProductionToolkit.Tests.Pipeline.Reading;

/// <summary>An ordinary file gives the same result as a clean one.</summary>
public sealed class FormTests : Scratch
{
    private static readonly string[] Clean = Made.NettingLines();

    private static readonly Dictionary<string, Func<byte[]>> Forms = new()
    {
        ["UTF-8 with a mark and CRLF"] = () => [.. Encoding.UTF8.Preamble, .. Utf8(Clean, "\r\n")],
        ["CR line ends"] = () => Utf8(Clean, "\r"),
        ["UTF-16 with tabs"] = () =>
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(string.Join("\r\n", Clean).Replace(',', '\t'))],
        ["UTF-16 big-endian with no mark"] = () => Encoding.BigEndianUnicode.GetBytes(string.Join('\n', Clean)),
        ["French, in Windows-1252, with decimal commas and day first"] = () =>
            Encoding.Latin1.GetBytes(
                string.Join(
                    "\r\n",
                    Rewritten("Date;Étiquette;Longueur à la fourche (cm);Poids (kg);Âge", (date, tag, mm, g, age) =>
                        $"{date:dd/MM/yyyy};{tag};{mm / 10};{g / 1000};{age}".Replace('.', ',')
                    )
                )
            ),
        ["a title, empty rows and empty columns"] = () =>
            Utf8([
                "Lake 9 netting,,,,,,",
                "Lake:,9,Crew:,AB,Gear:,trap,",
                ",,,,,,",
                .. Clean.SelectMany((line, i) => i % 50 == 49 ? [",,,,,,", "", $",{line},"] : new[] { $",{line}," }),
            ]),
        ["other names, order and case, month first"] = () =>
            Utf8(
                Rewritten(" AGE ,RWT,PIT Tag,Fork Length (mm),Sample Date", (date, tag, mm, g, age) =>
                    $"{(age == "" ? "NA" : age + "+")},{g}, {tag.ToLowerInvariant()} ,{mm},{date:M/d/yyyy} 10:15 AM"
                )
            ),
        ["serial dates and placeholders"] = () =>
            Utf8(
                Rewritten(Clean[0], (date, tag, mm, g, age) =>
                    $"{date.ToOADate()},{(tag == "" ? "0000000000" : tag)},{mm},{g},{age}"
                )
            ),
        ["thousands separators, quoted"] = () =>
            Utf8(
                Rewritten(Clean[0], (date, tag, mm, g, age) =>
                    $"\"{date:MMM d, yyyy}\",\"{tag}\",{mm},\"{g:#,0.##}\",{age}"
                )
            ),
        ["year, month and day columns, and a row of units"] = () =>
            Utf8(
                Rewritten("year,month,day,tag,length,weight,age\n,,,,cm,g,", (date, tag, mm, g, age) =>
                    $"{date.Year},{date.Month},{date.Day},{tag},{mm / 10},{g},{age}"
                )
            ),
        ["a row of dashes for units"] = () => Utf8([Clean[0], ",,-,-,-", .. Clean[1..]]),
        ["a spreadsheet error for a missing age"] = () =>
            Utf8(
                Rewritten(Clean[0], (date, tag, mm, g, age) =>
                    $"{date:yyyy-MM-dd},{tag},{mm},{g},{(age == "" ? "#DIV/0!" : age)}"
                )
            ),
        ["a header repeated, a note with an inch mark, and totals"] = () =>
            Utf8([
                Clean[0] + ",note",
                .. Clean[1..9].Select(line => line + ",2\" scar"),
                Clean[0] + ",note",
                .. Clean[9..].Select(line => line + ","),
                "Total,,99,99,,",
            ]),
        ["a workbook with a sheet for each year"] = () =>
            Workbook(Clean[1..].GroupBy(line => line[..4]).ToDictionary(year => year.Key, year => year.AsEnumerable())),
    };

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    [Theory]
    [MemberData(nameof(FormNames))]
    public void The_form_of_a_file_changes_nothing(string form) =>
        Assert.Equal(Production(Write("clean.csv", Utf8(Clean))), Production(Write("other.dat", Forms[form]())));

    [Theory]
    [InlineData("in", 25.4, "lb", 453.59237)]
    [InlineData("cm", 10, "oz", 28.349523125)]
    public void Units_are_converted(string lengthUnit, double mm, string weightUnit, double grams)
    {
        Row year = Assert.Single(
            Fishprod.Table(
                "growth",
                Write("a.csv", $"year,length,Weight [{weightUnit}],age\n2001,10,2,1\n2001,14,4,2\n"),
                "--length-unit",
                lengthUnit,
                "--table",
                "indicators"
            )
        );
        Expect.Relative(12 * mm, year.Number("mean_length_mm"), 1e-9);
        Expect.Relative(3 * grams, year.Number("mean_weight_g"), 1e-9);
    }

    [Fact]
    public void Sheets_that_could_be_copies_must_be_chosen()
    {
        string book = Write("book.xlsx", Workbook(new() { ["raw"] = Clean[1..40], ["checked"] = Clean[1..] }));
        Fishprod.Run("production", book).Refused("several sheets", "raw, checked");
        Assert.Equal(Production(Write("clean.csv", Utf8(Clean))), Production(book, "--sheet", "Checked"));
    }

    [Fact]
    public void An_old_xls_workbook_is_read()
    {
        Row[] years = Fishprod.Table(
            "growth",
            Repository.At("tests/ProductionToolkit.Tests/Pipeline/Reading/simulated.xls"),
            "--table",
            "indicators"
        );
        Assert.Equal(
            [("2001", 150.5), ("2002", 210)],
            years.Select(year => (year["year"], year.Number("mean_length_mm")))
        );
    }

    [Fact]
    public void An_IISD_ELA_export_is_read_with_its_codes_and_fork_length()
    {
        const string Header =
            "catch_date,monitoring_location_name,common_name,fork_length,total_length,weight,age,"
            + "fish_sex,maturity,dead,capture_recapture_description\n";
        const string Rows = """
            2010-05-01,375 LA CB,White Sucker,300,320,400,4,2,1,,New capture
            2010-05-01,375 la cb ,WHITE SUCKER,340,362,-9999.9,5,1,4,Y,New capture
            2010-05-03,375 LA CB,White Sucker,300,320,400,,9,0,,Recapture (same season)
            2010-05-03,375 LA CB,White Sucker,380,404,800,6,2,7,,Recapture from previous year
            """;
        Write("ela.csv", Header + Rows);
        var inputs = new StepInput(
            new() { Data = new() { Captures = new() { Files = ["ela.csv"] } } },
            new(new(Folder), Execution.Default)
        ).Read(new());
        DataIssues issues = inputs.Issues;
        Assert.Equal("375 LA CB/White Sucker", Assert.Single(inputs.Populations).Name);
        Assert.Equal(
            [
                "300 400 Female False False False",
                "340  Male True True False",
                "300 400 Unknown False False True",
                "380 800 Female True False False",
            ],
            inputs
                .Captures.Captures(inputs.Captures.Groups)
                .Select(fish => $"{fish.LengthMm} {fish.WeightG} {fish.Sex} {fish.Mature} {fish.Dead} {fish.Recapture}")
        );
        Assert.Equal([(null, null), (3, "-9999.9")], issues.All.Select(issue => (issue.Row, issue.Value)));
        Assert.Contains("fork length was used", issues.All[0].Problem, StringComparison.Ordinal);
    }

    [Fact]
    public void A_pipeline_in_UTF_16_maps_columns_and_codes_and_links_retags()
    {
        Write(
            "fish.csv",
            "quand,lac,no,etat\n2010-05-01,Éloi,A1,1.0\n2010-05-01,éloi,B2,2\n2010-05-01,E\u0301loi,C3,1\n"
                + "2010-05-02,Éloi,Z9,1\n2010-05-02,Éloi,D4,1\n"
        );
        Write("retags.csv", "old tag,new tag\nM5,Z9\na1,M5\n");
        const string Pipeline =
            "version: 1\ndata:\n  retags: retags.csv\n"
            + "  captures: {files: fish.csv, columns: {date: quand, tag: no, dead: etat}, "
            + "codes: {dead: {1: false, 2: true}}}\n"
            + "populations: [{site: ÉLOI}]\n";
        string file = Write("p.yaml", [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Pipeline)]);

        // Two marks at large, two caught, one of them a recapture: 2 x 2 / (1 + 1).
        Assert.Equal(2, Results("run", file)["abundance"][0].Number("estimate"));
    }

    [Fact]
    public void Histories_as_columns_as_ch_and_as_inp_agree_and_the_inp_written_reads_back()
    {
        Row[] Fit(params string[] args) => Fishprod.Table(["abundance", .. args, "--model", "phi(t)p(.)pent(t)"]);
        string[] inp = File.ReadAllLines(Repository.Data("auke-lake-cutthroat.inp"));
        string[] columns =
        [
            .. Fit(Repository.Data("auke-lake-cutthroat.csv"), "--write-inp", At("out.inp"))
                .Select(row => $"{row["year"]} {row["estimate"]}"),
        ];
        Assert.All(
            [
                Fit(Repository.Data("auke-lake-cutthroat.inp"), "--first-year", "1998"),
                Fit(At("out.inp")),
                Fit(
                    Write(
                        "ch.csv",
                        "ch,freq\n" + string.Join('\n', inp[2..].Select(line => line.TrimEnd(';').Replace(' ', ',')))
                    ),
                    "--first-year",
                    "1998"
                ),
            ],
            fit => Assert.Equal(columns, fit.Select(row => $"{row["year"]} {row["estimate"]}"))
        );
    }

    [Fact]
    public void An_inp_files_groups_must_be_declared_and_its_negative_counts_are_losses()
    {
        string file = Write(
            "g.inp",
            "/* males,\n females; then length */\n"
                + "1100 20 9 301.5;\n1010 8 4 288;\n0110 /* x */ 15 -6 310;\n"
                + "0011 12 7 295;\n0101 5 3 300;\n1000 30 12 280;\n"
        );
        Fishprod.Run("abundance", file).Refused("row 3", "groups or covariates");
        Row third = Fishprod
            .Table("abundance", file, "--groups", "2", "--method", "jolly-seber", "--table", "jolly-seber")
            .One("population=group 2", "year=3");
        Assert.Equal(("17", "11"), (third["caught"], third["released"]));
    }

    private static string Production(string file, params string[] more) =>
        Fishprod.Run(["production", file, "--replicates", "0", "--format", "csv", .. more]).Succeeded().Out;

    private static byte[] Utf8(IEnumerable<string> lines, string end = "\n") =>
        Encoding.UTF8.GetBytes(string.Join(end, lines));

    private static IEnumerable<(DateTime Date, string Tag, decimal Mm, decimal G, string Age)> Parsed(
        IEnumerable<string> lines
    ) =>
        lines
            .Select(line => line.Split(','))
            .Select(cells =>
                (
                    DateTime.Parse(cells[0], CultureInfo.InvariantCulture),
                    cells[1],
                    decimal.Parse(cells[2], CultureInfo.InvariantCulture),
                    decimal.Parse(cells[3], CultureInfo.InvariantCulture),
                    cells[4]
                )
            );

    private static IEnumerable<string> Rewritten(
        string header,
        Func<DateTime, string, decimal, decimal, string, string> row
    ) => Parsed(Clean[1..]).Select(fish => row(fish.Date, fish.Tag, fish.Mm, fish.G, fish.Age)).Prepend(header);

    private static byte[] Workbook(Dictionary<string, IEnumerable<string>> sheets)
    {
        using var book = new MemoryStream();
        book.SaveAs(
            sheets.ToDictionary(
                sheet => sheet.Key,
                sheet =>
                    (object)
                        Parsed(sheet.Value)
                            .Select(fish => new Dictionary<string, object>
                            {
                                ["Date"] = fish.Date,
                                ["Tag"] = fish.Tag,
                                ["FLEN"] = (double)fish.Mm,
                                ["Weight (kg)"] = (double)(fish.G / 1000),
                                ["Age"] = fish.Age,
                            })
                            .ToArray()
            )
        );
        return book.ToArray();
    }
}
