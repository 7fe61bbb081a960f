namespace Skybend.Formats;

/// <summary>Tells whether a FITS file is to be corrected as one exposure, from its header, or as a catalogue.</summary>
internal static class FitsContent
{
    /// <summary>
    /// A file is a catalogue if the user speaks of its table, or if a table has a direction and the header lacks its
    /// own pointing or time. The input must be able to reopen, and is to be reopened afterwards.
    /// </summary>
    public static bool IsCatalogue(OptionSet options, InputFile input)
    {
        if (!FitsFile.IsSigned(input.Head))
        {
            return false;
        }

        if (options.Has(SharedOptions.Table))
        {
            return true;
        }

        FitsObservation header;
        try
        {
            header = FitsObservation.Read(input.Reopen());
        }
        catch (SkybendException)
        {
            // It is refused again, in its own row.
            return false;
        }

        bool isExposure = (header.ApparentZenith ?? header.TrueZenith) is not null
            || header is { Position: not null, Time: not null };
        List<ListedTable> tables = isExposure && input.Seekable is null ? [] : Tables(input);
        ListedTable? pointed = tables.Find(table => table.HasDirection);
        if (isExposure && pointed is not null && !options.Has(SharedOptions.Columns))
        {
            options.Note(
                Invariant($"{input.Name}: its header was corrected; for the rows of its table, ")
                + Invariant($"give --table {pointed.Number}"));
        }

        bool isBare = header.Missing.Contains("pointing") && header.Time is null && header.Site is null
            && !HeaderReadings.GivesDirection(options);
        return options.Has(SharedOptions.Columns) || isBare ? tables.Count > 0 : !isExposure && pointed is not null;
    }

    /// <summary>Those before any damage.</summary>
    private static List<ListedTable> Tables(InputFile input)
    {
        List<ListedTable> tables = [];
        try
        {
            tables.AddRange(FitsCatalogue.Tables(input.Reopen()));
        }
        catch (SkybendException)
        {
            // A catalogue that is cut short says so when it is read.
        }

        return tables;
    }
}
