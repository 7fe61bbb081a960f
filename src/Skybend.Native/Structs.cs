using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>skybend_array.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct NativeArray
{
    private readonly double* _values;
    private readonly nuint _step;

    /// <summary>One value that serves all elements.</summary>
    public NativeArray(double* value) => _values = value;

    public bool IsGiven => _values is not null;

    /// <summary>The one value that serves all elements, if there is only one.</summary>
    public double? Shared => IsGiven && _step == 0 ? *_values : null;

    public double this[long index] => _values[(nuint)index * _step];

    public static NativeArray Required(NativeArray* array, string name) =>
        array is null ? default(NativeArray).Required(name) : array->Required(name);

    public NativeArray Required(string name) => IsGiven ? this : throw new SkybendException($"{name} is needed");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Or(long index, double fallback) => IsGiven ? this[index] : fallback;

    /// <summary>Fills a span with the elements from an index on, times a factor.</summary>
    public void CopyTo(long start, Span<double> values, double factor)
    {
        if (_step == 0)
        {
            values.Fill(*_values * factor);
        }
        else if (_step == 1)
        {
            Spans.Scale(new(_values + start, values.Length), factor, 0, values);
        }
        else
        {
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = this[start + i] * factor;
            }
        }
    }

    public Angle Degrees(long index) => Angle.FromDegrees(this[index]);
}

/// <summary>skybend_air.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct NativeAir
{
    public const int ArrayCount = 11;

    public readonly NativeArray Latitude, Height, Temperature, Pressure, Humidity, Wavelength;
    public readonly NativeArray LapseRate, Co2, Azimuth, Pwv, WaterScaleHeight;
    public readonly nint Model, Preset;
    public readonly int Threads;

    /// <summary>The arrays with which the struct begins.</summary>
    public static Span<NativeArray> Arrays(NativeAir* air) => new(air, ArrayCount);
}

/// <summary>skybend_band.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly unsafe struct NativeBand
{
    /// <summary>Far more than a measured curve has, so that a wild count is refused before it is read.</summary>
    private const double MostPoints = 1e7;

    private readonly nint _name;
    private readonly nuint _count;
    private readonly double* _wavelengths;
    private readonly double* _transmission;
    private readonly int _includesAtmosphere;

    public static Passband Read(NativeBand* band)
    {
        if (band is null || (band->_name == 0 && (band->_wavelengths is null || band->_transmission is null)))
        {
            throw new SkybendException("a band is needed: a name, or wavelengths with transmissions");
        }

        int count = (int)Require.Within(band->_count, 0, MostPoints, "the number of points in the band", "");
        Passband passband = Marshal.PtrToStringUTF8(band->_name) is string name
            ? Passband.Standard(name)
            : Passband.FromCurve(new(band->_wavelengths, count), new(band->_transmission, count));
        return passband with { IncludesAtmosphere = passband.IncludesAtmosphere || band->_includesAtmosphere != 0 };
    }
}
