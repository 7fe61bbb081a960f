namespace Skybend.Tests;

/// <summary>Made-up ascents in hydrostatic balance, as rough as real ones.</summary>
internal static class Ascents
{
    /// <summary>From 800 m to 30 km, with an inversion here and there, and a humidity that ends at 12 km.</summary>
    public static Sounding Rough(int seed, int levels = 60)
    {
        var random = new Seeded(seed);
        List<SoundingLevel> ascent = [];
        (double height, double kelvin, double pressure) = (800, 288, 922);
        for (int level = 1; level <= levels; level++)
        {
            double vapour = random.Between(0.3, 0.6) * MoistAir.Saturation(kelvin, pressure);
            ascent.Add(new(
                Make.Metres(height), Temperature.FromKelvin(kelvin), Pressure.FromHectopascals(pressure),
                height < 12_000 ? Pressure.FromHectopascals(vapour) : null));
            double rise = 800 + 29_200 * Math.Pow((double)level / levels, 1.3) - height;
            double next = kelvin - 1e-3 * rise * (height < 11_000 ? random.Between(2, 10) : random.Between(-3, 2));
            double virtualKelvin = (kelvin + next) / 2 / (1 - 0.378 * vapour / pressure);
            pressure *= Math.Exp(-rise * (9.80 - 3.086e-6 * height) / (287.06 * virtualKelvin));
            (height, kelvin) = (height + rise, next);
        }

        return new(ascent) { Latitude = Make.Degrees(40), Longitude = Make.Degrees(-110) };
    }
}
