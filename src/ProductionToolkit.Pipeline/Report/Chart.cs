using System.Net;
using System.Text.RegularExpressions;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using ProductionToolkit.Production;
using ProductionToolkit.Statistics;

namespace ProductionToolkit.Pipeline.Report;

internal enum Scale
{
    Linear,
    FromZero,
    Years,
    Log,
    Percent,
    LogPercent,
}

/// <summary>A figure in the report's one style.</summary>
internal sealed partial class Chart
{
    /// <summary>Okabe and Ito's colours, which stay apart in every common colour blindness.</summary>
    public static readonly OxyColor[] Palette =
    [
        .. "#0072B2 #D55E00 #009E73 #CC79A7 #E69F00 #56B4E9 #000000 #999999".Split(' ').Select(OxyColor.Parse),
    ];

    public static readonly OxyColor Grey = OxyColor.Parse("#555555");

    private const int Width = 560;
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    private readonly PlotModel model = new()
    {
        DefaultFont = "Arial, Helvetica, sans-serif",
        DefaultFontSize = 14,
        Background = OxyColors.White,
        PlotAreaBorderColor = Grey,
        Padding = new(8, 10, 22, 8),
        Culture = System.Globalization.CultureInfo.InvariantCulture,
    };

    public Chart(string xTitle, Scale xScale, string yTitle, Scale yScale)
        : this(AxisOf(xTitle, xScale), AxisOf(yTitle, yScale)) { }

    public Chart(Axis x, Axis y)
    {
        (X, Y, x.Position, y.Position) = (x, y, AxisPosition.Bottom, AxisPosition.Left);
        y.MajorGridlineStyle = LineStyle.Solid;
        y.IntervalLength = 36;
        y.MajorGridlineColor = OxyColor.Parse("#E8E8E8");
        model.Axes.Add(x);
        model.Axes.Add(y);
        model.Legends.Add(
            new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = 13,
                LegendMargin = 2,
                LegendItemSpacing = 14,
                LegendSymbolLength = 22,
            }
        );
    }

    public Axis X { get; }

    public Axis Y { get; }

    public int Height { get; init; } = 360;

    public static OxyColor Colour(int series) => Palette[series % Palette.Length];

    public static Axis AxisOf(string title, Scale scale)
    {
        Axis axis = scale is Scale.Log or Scale.LogPercent
            ? new LogarithmicAxis { PowerPadding = false }
            : new LinearAxis();
        (axis.Title, axis.AxisTitleDistance, axis.MinorTickSize, axis.MinimumPadding, axis.MaximumPadding) = (
            Label(title, 60),
            10,
            0,
            0.04,
            0.05
        );
        axis.LabelFormatter = scale switch
        {
            Scale.Years => year => $"{year:0}",
            Scale.Percent or Scale.LogPercent => share => $"{100 * share:0.###}%",
            _ => value =>
                Math.Abs(value) >= 1e7 || (scale == Scale.Log && value < 1e-4)
                    ? $"{value:0.#e0}"
                    : $"{Math.Round(value, 9) + 0.0:#,0.######}",
        };
        axis.IntervalLength = 50;
        axis.MinimumMajorStep = scale == Scale.Years ? 1 : 0;
        axis.Minimum = scale is Scale.FromZero or Scale.Percent ? 0 : double.NaN;
        return axis;
    }

    /// <summary>An axis of names, at 0, 1, 2 and so on; top down where it is the vertical one.</summary>
    public static Axis Names(string? title, IReadOnlyList<string> names, bool vertical = false, int longest = 26) =>
        new LinearAxis
        {
            Title = title,
            AxisTitleDistance = 10,
            Minimum = -0.5,
            Maximum = names.Count - 0.5,
            MajorStep = 1,
            MinorStep = 1,
            TickStyle = TickStyle.None,
            StartPosition = vertical ? 1 : 0,
            EndPosition = vertical ? 0 : 1,
            LabelFormatter = at =>
                Math.Round(at) is var i && i >= 0 && i < names.Count ? Label(names[(int)i], longest) : "",
        };

    public Chart Line(
        string? name,
        IEnumerable<(double X, double Y)> points,
        OxyColor colour,
        LineStyle style = LineStyle.Solid,
        int? marker = null,
        double thickness = 2
    )
    {
        var line = new LineSeries
        {
            Title = name is null ? null : Label(name, 40),
            Color = colour,
            LineStyle = style,
            StrokeThickness = thickness,
            MarkerType = marker is { } kind ? Markers[kind % Markers.Length] : MarkerType.None,
            MarkerFill = colour,
            MarkerSize = 3.2,
        };
        line.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Y)));
        return Add(line);
    }

    public Chart Points(
        string? name,
        IEnumerable<(double X, double Y, double Size)> points,
        OxyColor colour,
        int marker = 0,
        bool open = false
    )
    {
        var scatter = new ScatterSeries
        {
            Title = name is null ? null : Label(name, 40),
            MarkerType = Markers[marker % Markers.Length],
            MarkerFill = open ? OxyColors.White : colour,
            MarkerStroke = colour,
            MarkerStrokeThickness = open ? 1.2 : 0,
            MarkerSize = 4,
        };
        scatter.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y, point.Size)));
        return scatter.Points.Count == 0 ? this : Add(scatter);
    }

    public Chart Rings(string name, IEnumerable<(double X, double Y)> points)
    {
        var rings = new ScatterSeries
        {
            Title = name,
            MarkerType = MarkerType.Circle,
            MarkerFill = OxyColors.Transparent,
            MarkerStroke = OxyColors.Black,
            MarkerStrokeThickness = 1.5,
            MarkerSize = 7,
        };
        rings.Points.AddRange(points.Select(point => new ScatterPoint(point.X, point.Y)));
        return rings.Points.Count == 0 ? this : Add(rings);
    }

    /// <summary>A bar over each interval. One with no upper limit is dotted, and runs to the highest of the others.</summary>
    public Chart Intervals(
        IEnumerable<(double At, Estimate? Estimate)> estimates,
        OxyColor colour,
        bool horizontal = false
    )
    {
        var bars = estimates
            .Where(entry => entry.Estimate?.Lower is not null)
            .ToLookup(entry => entry.Estimate!.Upper is not null);
        double top = bars.SelectMany(kind => kind)
            .Select(entry => entry.Estimate!.Upper ?? 2 * entry.Estimate.Value)
            .DefaultIfEmpty()
            .Max();
        foreach (var kind in bars)
        {
            Line(
                null,
                kind.SelectMany(entry =>
                    new[] { entry.Estimate!.Lower!.Value, entry.Estimate.Upper ?? top, double.NaN }.Select(end =>
                        horizontal ? (end, entry.At) : (entry.At, end)
                    )
                ),
                colour,
                kind.Key ? LineStyle.Solid : LineStyle.Dot,
                thickness: 1.2
            );
        }

        return this;
    }

    public Chart Band(IEnumerable<(double X, double Lower, double Upper)> points, OxyColor colour)
    {
        var band = new AreaSeries
        {
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            Fill = OxyColor.FromAColor(40, colour),
        };
        band.Points.AddRange(points.Select(point => new DataPoint(point.X, point.Lower)));
        band.Points2.AddRange(points.Select(point => new DataPoint(point.X, point.Upper)));
        return Add(band);
    }

    public Chart Rule(double at, bool vertical = false, LineStyle style = LineStyle.Dash) =>
        Add(
            new LineAnnotation
            {
                Type = vertical ? LineAnnotationType.Vertical : LineAnnotationType.Horizontal,
                X = at,
                Y = at,
                Color = Grey,
                LineStyle = style,
                Layer = AnnotationLayer.BelowSeries,
            }
        );

    public Chart Cell(double x, double y, OxyColor fill, string text) =>
        Add(
            new RectangleAnnotation
            {
                MinimumX = x - 0.49,
                MaximumX = x + 0.49,
                MinimumY = y - 0.48,
                MaximumY = y + 0.48,
                Fill = fill,
                Text = text,
                TextColor = OxyColors.Black,
            }
        );

    /// <summary>Shades every other period, and names each along the top.</summary>
    public Chart Periods(IReadOnlyList<Period>? periods, double firstYear, double lastYear)
    {
        Period[] shown =
        [
            .. (periods ?? [])
                .Where(period => period.To >= firstYear && period.From <= lastYear)
                .OrderBy(period => period.From),
        ];
        foreach (var (i, period) in shown.Index())
            Add(
                new RectangleAnnotation
                {
                    MinimumX = period.From - 0.5,
                    MaximumX = period.To + 0.5,
                    Fill = OxyColor.FromAColor((byte)(i % 2 == 1 || shown.Length == 1 ? 42 : 14), Grey),
                    Layer = AnnotationLayer.BelowAxes,
                }
            );
        (X.Minimum, X.Maximum) = (firstYear - 0.7, lastYear + 0.7);
        if (shown.Length == 0)
            return this;

        var spans = shown
            .Select(period => (period.Name, From: Math.Max(period.From, firstYear), To: Math.Min(period.To, lastYear)))
            .ToArray();
        model.Axes.Add(
            new NamedTicks([.. spans.Select(span => (span.From + span.To) / 2)])
            {
                Position = AxisPosition.Top,
                Key = "periods",
                Minimum = X.Minimum,
                Maximum = X.Maximum,
                TickStyle = TickStyle.None,
                FontSize = 13,
                LabelFormatter = at =>
                    spans.First(span => at <= span.To) is var (name, from, to)
                        ? Label(name, Math.Max(6, (int)(68 * (to - from + 1) / (X.Maximum - X.Minimum))))
                        : "",
            }
        );
        return this;
    }

    /// <summary>Scales with its container, and has ids of its own, so that many can share a page.</summary>
    public string ToSvg(string id, string description)
    {
        string svg = SvgExporter.ExportToString(
            model,
            Width,
            Height,
            isDocument: false,
            new TextMeasurer(),
            useVerticalTextAlignmentWorkaround: true
        );
        string prefix =
            $"f{Convert.ToHexStringLower(System.Security.Cryptography.SHA256.HashData(System.Text.Encoding.UTF8.GetBytes(id)))[..8]}";
        string body = ClipId()
                .Replace(
                    svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..],
                    $"$1{prefix}clipPath"
                ),
            alt = WebUtility.HtmlEncode(UsersText.Printable(description));

        // OxyPlot's gaps are one pixel, which reads as a solid line.
        body = body.Replace("stroke-dasharray:4,1", "stroke-dasharray:6,4", StringComparison.Ordinal)
            .Replace("stroke-dasharray:1,1", "stroke-dasharray:2,3", StringComparison.Ordinal);
        return $"<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {Width} {Height}\" width=\"{Width}\" height=\"{Height}\" role=\"img\" aria-label=\"{alt}\"><title>{alt}</title>{body}\n";
    }

    /// <summary>OxyPlot would set "_{" and "^{" as subscripts.</summary>
    private static string Label(string text, int longest) =>
        UsersText.Shorten(text, longest).Replace('{', '(').Replace('}', ')');

    [GeneratedRegex("(<clipPath id=\"|clip-path=\"url\\(#)clipPath")]
    private static partial Regex ClipId();

    private Chart Add(PlotElement element)
    {
        if (element is Series series)
            model.Series.Add(series);
        else
            model.Annotations.Add((Annotation)element);
        return this;
    }

    private sealed class NamedTicks(double[] ticks) : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) => (majorLabelValues, majorTickValues, minorTickValues) = (ticks, ticks, []);
    }
}
