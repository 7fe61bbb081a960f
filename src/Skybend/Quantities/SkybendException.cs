namespace Skybend;

/// <summary>An input was refused. The message names the place, the cause and the fix.</summary>
public sealed class SkybendException : Exception
{
    /// <summary>Creates the exception with a message that a user can act on.</summary>
    public SkybendException(string message)
        : base(message)
    {
    }

    /// <summary>Creates the exception with a message that a user can act on, and its cause.</summary>
    public SkybendException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
