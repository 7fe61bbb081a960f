namespace Skybend;

/// <summary>The horizon of the sea as the air shows it. Unless its ray exists, its dip and distance are NaN.</summary>
/// <param name="Dip">How far below the horizontal it is seen.</param>
/// <param name="Distance">Along the sea, from the point beneath the observer.</param>
/// <param name="Ray">The ray that grazes it, from a star that is just setting.</param>
public readonly record struct SeaHorizon(Angle Dip, Length Distance, Ray Ray)
{
    /// <summary>Radians. The ray is taken this far above the sea, so that rounding does not sink it.</summary>
    private const double Clearance = 1e-12;

    internal static SeaHorizon Of(RayFan fan)
    {
        (double dip, Shells shells) = (fan.Dip(), fan.Shells);
        double zenith = Math.PI / 2 + Math.Max(0, dip - Clearance), ground = shells.Profile.Ground;

        // Where the lowest ray turns above the sea, a layer of air hides the true horizon.
        bool isMirage = shells.StepsDown().Any(height => shells.SpreadAt(height) < shells.SpreadAt(ground) - Clearance);
        Bending grazing = isMirage ? Bending.None(RayStatus.Ducted) : fan.FromApparent(zenith);

        // The ray passes the observer's height again at the same angle. Up to there it has bent twice as much as on
        // its way to the sea; and that bending and the dip add up to the angle at the Earth's centre.
        double toSea = dip > Clearance ? (grazing.Radians - fan.FromApparent(Math.PI - zenith).Radians) / 2 : 0;
        dip = grazing.Exists ? dip : double.NaN;
        return new(
            Angle.FromRadians(dip), Length.FromMetres((shells.ObserverRadius + ground) * (dip + toSea)),
            Ray.Of(Angle.FromRadians(zenith), Given.Apparent, grazing));
    }
}
