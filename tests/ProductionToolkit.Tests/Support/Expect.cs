namespace ProductionToolkit.Tests.Support;

internal static class Expect
{
    public static void Relative(double expected, double? actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected ?? double.NaN) <= tolerance * Math.Abs(expected),
            $"{what} should be {expected} within {tolerance:P4}, and is {actual}."
        );

    public static void Absolute(double expected, double? actual, double tolerance, string what = "") =>
        Assert.True(
            Math.Abs(actual - expected ?? double.NaN) <= tolerance,
            $"{what} should be {expected} within {tolerance}, and is {actual}."
        );

    public static void Factor(double expected, double actual, double factor) =>
        Assert.InRange(actual, expected / factor, expected * factor);

    /// <summary>Against a row of the reference estimators.csv, at that row's own tolerance.</summary>
    public static void Reference(string data, string quantity, double? actual)
    {
        Row row = Row.In(Repository.Shared("expected/estimators.csv")).One($"data={data}", $"quantity={quantity}");
        Relative(row.Number("value"), actual, row.Number("relative_tolerance"), quantity);
    }
}
