namespace Skybend;

/// <summary>Carries the rows' positions from their own frames to the ICRS, and the results back.</summary>
internal static class RowFrames
{
    /// <summary>Converts in place. The rows' times must be there.</summary>
    public static void ToIcrs(FrameSource frames, ObservedRows rows, Span<double> along, Span<double> declination)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            CelestialFrame? frame = frames.At(rows.Block, row);
            if (frame is null)
            {
                rows.Rays.Fail(row, frames.Fault);
            }
            else if (!frame.IsIcrs && rows.Rays.IsSound(row))
            {
                Vector3d icrs = frame.ToIcrs(Vector3d.Toward(along[row], declination[row]), rows.Times[row]);
                (along[row], declination[row]) = (icrs.Longitude, icrs.Latitude);
            }
        }
    }

    /// <summary>
    /// Converts in place, and counts the parallactic angle from the frame's own north. The results of galactic
    /// coordinates stay in the ICRS, since their columns are named for right ascension and declination.
    /// </summary>
    public static void FromIcrs(
        FrameSource frames, ObservedRows rows, Span<double> along, Span<double> declination, Span<double> parallactic)
    {
        for (int row = 0; row < rows.Count; row++)
        {
            if (!rows.Rays.IsSound(row)
                || frames.At(rows.Block, row) is not { IsIcrs: false, Kind: not FrameKind.Galactic } frame)
            {
                continue;
            }

            Vector3d icrs = Vector3d.Toward(along[row], declination[row]), pole = frame.Pole(rows.Times[row]);
            Vector3d east = Vector3d.Toward(along[row] + Math.PI / 2, 0), own = frame.FromIcrs(icrs, rows.Times[row]);
            double north = Math.Atan2(pole.Dot(east), pole.Dot(icrs.Cross(east)));
            (along[row], declination[row]) = (own.Longitude, own.Latitude);
            parallactic[row] = Math.IEEERemainder(parallactic[row] - north, Math.Tau);
        }
    }
}
