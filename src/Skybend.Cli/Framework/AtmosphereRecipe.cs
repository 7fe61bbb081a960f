using Options = Skybend.Cli.SharedOptions;

namespace Skybend.Cli;

/// <summary>The kind of atmosphere that a call asks for, ready to be filled with any site and weather.</summary>
internal sealed class AtmosphereRecipe
{
    private readonly Scene _scene;
    private readonly Call _call;
    private readonly double[] _susceptibilities = [];
    private readonly Length[] _scaleHeights = [];
    private readonly Length? _waterScaleHeight;
    private readonly Length? _earthRadius;
    private readonly Length? _top;
    private readonly Preset _preset;

    public AtmosphereRecipe(Scene scene)
    {
        (_scene, _call, _preset) = (scene, scene.Call, scene.Preset);
        _call.OneOf(Options.Sounding, Options.Atmosphere);
        _call.OneOf(Options.Sounding, Options.Susceptibility);
        IsExponential =
            (_call.Choice<Kind>(Options.Atmosphere)
                ?? (_call.Has(Options.Susceptibility) ? Kind.Exponential : Kind.TwoLayer)) == Kind.Exponential;
        if (IsExponential)
        {
            _susceptibilities = _call.Object(Options.Susceptibility, text => Array.ConvertAll(text.Split(','), Call.ParseNumber)) ?? [];
            _scaleHeights = _call.Object(Options.ScaleHeight, text => Array.ConvertAll(text.Split(','), Length.Parse)) ?? [];
            (_earthRadius, _top) = (_call.LengthOf(Options.EarthRadius), _call.LengthOf(Options.Top));
        }

        _waterScaleHeight = IsFixed ? null : _call.LengthOf(Options.WaterScaleHeight);
        if (_susceptibilities.Length > 0 ? _scaleHeights.Length != _susceptibilities.Length : _scaleHeights.Length > 1)
        {
            throw new SkybendException(
                "give one --scale-height for each --susceptibility, such as --susceptibility 4e-4,2e-6 --scale-height 10km,2km");
        }

        if (_preset != Preset.None && (IsExponential || WantsWaterColumn))
        {
            throw new SkybendException("--preset belongs to the two-layer atmosphere or a sounding; leave out one or the other");
        }
    }

    private enum Kind
    {
        TwoLayer,
        Exponential,
    }

    public bool IsExponential { get; }

    /// <summary>Whether the air is given whole, by a sounding or by susceptibilities, so that weather plays no part.</summary>
    public bool IsFixed => _susceptibilities.Length > 0 || _call.Has(Options.Sounding);

    public bool WantsWaterColumn => !IsFixed && !IsExponential && (_call.Has(Options.Pwv) || _waterScaleHeight is not null);

    /// <summary>The atmosphere of the scene itself, with a water column if one is given here or by --pwv.</summary>
    public Atmosphere Build(Length? pwv = null)
    {
        if (_scene.Sounding is Sounding sounding)
        {
            RemarkOn(sounding);
            return new SoundedAtmosphere(sounding, _scene.Site, _preset)
            {
                Co2Ppm = _scene.Co2Ppm is double co2 ? Require.Within(co2, 0, Weather.MaxCo2Ppm, Options.Co2.Name, "ppm") : double.NaN,
            };
        }

        if (IsFixed)
        {
            // On a sphere of a given radius the latitude plays no part, so no default is reported for it.
            Site site = _earthRadius is null
                ? _scene.Site
                : new(_scene.KnownLatitude ?? Angle.FromDegrees(45), _scene.KnownLongitude ?? default, _scene.KnownHeight ?? default);
            return Atmosphere.Exponential(site,
                _susceptibilities.Zip(_scaleHeights, (value, height) => new ExponentialComponent(value, height)), _earthRadius, _top);
        }

        pwv = IsExponential ? null : _call.LengthOf(Options.Pwv, "mm") ?? pwv;
        Weather weather = pwv is null
            ? _scene.Weather
            : _scene.WeatherWith(_waterScaleHeight is null ? _scene.KnownHumidity ?? default : default);
        _scene.CheckPressure(weather.Pressure.Hectopascals, _scene.Site.Height.Metres);
        Atmosphere atmosphere = Build(_scene.Site, weather, IsExponential ? double.NaN : _scene.LapseRate, pwv);
        if (pwv is not null && atmosphere.Surface is var air && air.Vapour > 1.1 * MoistAir.Saturation(air.Kelvin, air.Pressure))
        {
            _call.Warn(
                "this much water would be more than the air at the ground can hold; check the water, its scale height and the temperature");
        }

        return atmosphere;
    }

    /// <summary>The atmosphere for one row's site and weather.</summary>
    public Atmosphere Build(Site site, Weather weather, double lapseRate, Length? pwv)
    {
        if (IsExponential)
        {
            return Atmosphere.Exponential(site, weather, _scaleHeights is [Length height] ? height : null, _waterScaleHeight,
                _earthRadius, _top);
        }

        if (pwv is null && _waterScaleHeight is null)
        {
            return Atmosphere.TwoLayer(site, weather, lapseRate, _preset);
        }

        if (_waterScaleHeight is null)
        {
            _call.Default(
                Options.WaterScaleHeight, 0,
                WaterColumnAtmosphere.ImpliedScaleHeight(weather, pwv!.Value) is not null
                    ? "the one that fits both the water column and the humidity"
                : weather.Checked().Vapour > 0 ? "2 km, since none from 0.1 to 10 km fits both the water column and the humidity"
                : "2 km");
        }

        return WaterColumnAtmosphere.Of(site, weather, pwv, _waterScaleHeight, lapseRate);
    }

    private void RemarkOn(Sounding sounding)
    {
        const double FarDegrees = 5, HighMetres = 100;
        if (sounding.Levels.All(level => level.VapourPressure is null))
        {
            _call.Warn("the sounding has no humidity, so its air is taken as dry");
        }

        if (_scene.Height.Metres - sounding.Levels[0].Height.Metres is > HighMetres and double rise)
        {
            _call.Note(
                Invariant($"the site is {rise:F0} m above the sounding's first level; the air below the site is not looked through"));
        }

        if ((sounding.Latitude, sounding.Longitude, _scene.KnownLongitude) is (Angle latitude, Angle longitude, Angle here)
            && Vector3d.Toward(longitude.Radians, latitude.Radians).Dot(Vector3d.Toward(here.Radians, _scene.Latitude.Radians))
                < double.CosPi(FarDegrees / 180))
        {
            _call.Warn("the sounding was launched more than 500 km from the site; check the file and the site");
        }
    }
}
