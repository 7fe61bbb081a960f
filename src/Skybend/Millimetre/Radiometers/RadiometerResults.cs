namespace Skybend;

/// <summary>One reading of every channel of a radiometer.</summary>
/// <param name="ApparentZenith">Where it pointed, from 0 to 85°.</param>
/// <param name="Kelvin">The Rayleigh–Jeans brightness of each channel, in the order of the channels.</param>
public readonly record struct RadiometerReading(Angle ApparentZenith, IReadOnlyList<double> Kelvin);

/// <summary>
/// One channel's part in a retrieval, and its term in eq. 5 of ALMA Memo 590: δL = Σ weight · dL/dT · δT.
/// </summary>
/// <param name="ResidualKelvin">The reading minus the model.</param>
/// <param name="PathPerKelvin">dL/dT: the non-dispersive wet path along the ray for each kelvin of the reading.</param>
/// <param name="WaterPerKelvin">dc/dT of eq. 6: the zenith water column for each kelvin of the reading.</param>
/// <param name="Weight">The weight that makes the noise of δL least. The weights add up to one.</param>
public readonly record struct ChannelCoefficients(
    double ResidualKelvin, Length PathPerKelvin, Length WaterPerKelvin, double Weight);

/// <summary>What one reading says about the water above.</summary>
/// <param name="WaterColumn">The precipitable water vapour at the zenith.</param>
/// <param name="WaterColumnError">
/// Its standard error from noise, calibration and the profile, but not from the line model.
/// </param>
/// <param name="ChiSquared">
/// The misfit. It is about one less than the number of channels if the stated errors are right.
/// </param>
/// <param name="PathNoise">The standard deviation that the noise of one reading gives to δL.</param>
/// <param name="Channels">The coefficients of each channel.</param>
public sealed record WaterRetrieval(
    Length WaterColumn, Length WaterColumnError, double ChiSquared, Length PathNoise,
    IReadOnlyList<ChannelCoefficients> Channels);

/// <summary>One moment of a radiometer's series. If it has a fault, its numbers are NaN.</summary>
/// <param name="WaterColumn">The precipitable water vapour at the zenith.</param>
/// <param name="WaterColumnError">Its standard error, most of which the whole series shares.</param>
/// <param name="ChiSquared">The misfit, as in <see cref="WaterRetrieval"/>.</param>
/// <param name="Path">
/// The wet phase path at the science frequency, less what the series' mean water would give in the same direction.
/// </param>
/// <param name="Phase">The phase of that path, positive for a delay. Subtract it to correct the data.</param>
/// <param name="Fault">Why the reading could not be used, or null.</param>
public readonly record struct PathCorrection(
    Length WaterColumn, Length WaterColumnError, double ChiSquared, Length Path, Angle Phase, string? Fault);

/// <summary>
/// The water and the sky coupling that best explain readings at several elevations. Large residuals widen the errors.
/// </summary>
/// <param name="WaterColumn">The precipitable water vapour at the zenith.</param>
/// <param name="WaterColumnError">Its standard error.</param>
/// <param name="Coupling">
/// The fraction of the beam that sees the sky. A value above 1 points to a wrong calibration or profile.
/// </param>
/// <param name="CouplingError">Its standard error.</param>
/// <param name="ProfileShifts">
/// How far the fit moved each uncertain quantity of the profile, in units of its stated error.
/// </param>
/// <param name="RmsKelvin">The root mean square of the residuals.</param>
/// <param name="ResidualsKelvin">Reading minus model, by reading and channel.</param>
public sealed record SkyDipFit(
    Length WaterColumn,
    Length WaterColumnError,
    double Coupling,
    double CouplingError,
    IReadOnlyDictionary<ProfileCause, double> ProfileShifts,
    double RmsKelvin,
    IReadOnlyList<IReadOnlyList<double>> ResidualsKelvin);
