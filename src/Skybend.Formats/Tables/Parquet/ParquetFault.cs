namespace Skybend.Formats;

/// <summary>The decoders raise exceptions that know only the cause. This adds the place and the fix.</summary>
internal static class ParquetFault
{
    public static SkybendException TooLarge(string what, long limitBytes) => new(Invariant(
        $"{what} takes more than the limit of {limitBytes >> 20} MB; write the file with smaller pages or cells"));

    /// <summary>Null for an exception that the file is not to blame for.</summary>
    public static SkybendException? At(string place, Exception fault) => fault switch
    {
        SkybendException => new($"{place}: {fault.Message}", fault),
        InvalidDataException or EndOfStreamException =>
            new($"{place}: the Parquet data is damaged, as {fault.Message}; copy or write it again", fault),
        _ => null,
    };

    /// <summary>Refuses the data for this cause unless the condition holds.</summary>
    public static void Unless(bool isSound, string cause)
    {
        if (!isSound)
        {
            throw new InvalidDataException(cause);
        }
    }
}
