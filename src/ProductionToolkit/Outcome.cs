using System.Diagnostics.CodeAnalysis;

namespace ProductionToolkit;

/// <summary>Why the data cannot support an estimate.</summary>
internal readonly record struct NoEstimate(string Reason);

/// <summary>A value, or the reason for none.</summary>
internal readonly record struct Outcome<T>(T? Value, string? Reason)
    where T : class
{
    [MemberNotNullWhen(true, nameof(Value))]
    [MemberNotNullWhen(false, nameof(Reason))]
    public bool HasValue => Value is not null;

    public static implicit operator Outcome<T>(T value) => new(value, null);

    public static implicit operator Outcome<T>(NoEstimate none) => new(null, none.Reason);
}
