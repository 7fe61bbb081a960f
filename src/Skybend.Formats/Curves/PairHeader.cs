namespace Skybend.Formats;

/// <summary>The circumstances of an exposure, with the offset of its second object where the header has one.</summary>
/// <param name="Observation">Place, time, direction and weather.</param>
/// <param name="Offset">The second object from the first.</param>
/// <param name="Band">The standard band of an instrument that has only one.</param>
internal sealed record PairHeader(FitsObservation Observation, SkyOffset? Offset, string? Band)
{
    /// <summary>GRAVITY gives its science fibre's place in milliarcseconds east and north of the fringe tracker's star.</summary>
    public static PairHeader Read(InputFile input)
    {
        using var file = new FitsFile(input);
        List<FitsHeader> headers = [];
        foreach (FitsHeader header in file.Headers())
        {
            headers.Add(header);
            if (headers.Count == 2 || header.Number("NAXIS") > 0)
            {
                break;
            }
        }

        FitsHeader primary = headers.FirstOrDefault()
            ?? throw new SkybendException($"{input.Name}: the file is cut short; copy or download it again");
        SkyOffset? offset =
            (primary.Number("ESO INS SOBJ X"), primary.Number("ESO INS SOBJ Y")) is (double east, double north) and not (0, 0)
            ? SkyOffset.FromEastAndNorth(Angle.FromArcseconds(east / 1e3), Angle.FromArcseconds(north / 1e3))
            : null;
        return new(FitsObservation.Of(headers), offset, primary.Text("INSTRUME")?.Trim() == "GRAVITY" ? "K" : null);
    }
}
