namespace ProductionToolkit;

/// <summary>Settings or data that cannot be used. The message says where, why, and what to do.</summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception with a message written for the user.</summary>
    public InputException(string message)
        : base(message) { }

    /// <summary>Creates the exception with a message written for the user, and its cause.</summary>
    public InputException(string message, Exception innerException)
        : base(message, innerException) { }
}
