using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Skybend.Native;

/// <summary>
/// skybend_refraction for one element, as a control loop calls it. Setting a job up costs several times what a ray
/// does, so each thread keeps its latest one, which reads a copy of the caller's values.
/// </summary>
internal sealed unsafe class SingleRefraction
{
    private const int ZenithPlace = NativeAir.ArrayCount;

    private static readonly RowRange OneRow = new(0, 1);

    [ThreadStatic]
    private static SingleRefraction? _latest;

    private readonly double[] _values = GC.AllocateArray<double>(ZenithPlace + 1, pinned: true);
    private readonly Setting _setting;
    private readonly CorrectionJob _job;
    private readonly Func<ObservedRows, (double, RayStatus, string?)> _take;

    private SingleRefraction(NativeAir* air, Setting setting)
    {
        _setting = setting;
        Copy(air);
        NativeAir own = *air;
        var values = (double*)Unsafe.AsPointer(ref _values[0]);
        for (int i = 0; i < NativeAir.ArrayCount; i++)
        {
            NativeAir.Arrays(&own)[i] = NativeAir.Arrays(air)[i].IsGiven ? new(values + i) : default;
        }

        var zenith = new NativeArray(values + ZenithPlace);
        _job = Exports.BendingJob(new(&own), setting.Given, &zenith);
        ResultColumn column = _job.Columns.First(column => column.Name == "refraction_arcsec");
        _take = rows =>
        {
            double arcseconds = 0;
            column.Write(rows, new(ref arcseconds));
            return (arcseconds, rows.Rays.Status[0], rows.Rays.IsSound(0) ? null : rows.Rays.Faults[0]);
        };
    }

    /// <summary>Gives null, or why the element failed.</summary>
    public static string? Run(NativeAir* air, int given, NativeArray* zenith, double* output, int* status)
    {
        Setting setting = Setting.Of(air, given);
        SingleRefraction call = _latest = _latest?._setting == setting ? _latest : new(air, setting);
        call.Copy(air);
        call._values[ZenithPlace] = NativeArray.Required(zenith, "zenith_deg")[0];
        (*Boundary.Output(output, 1), RayStatus outcome, string? fault) = call._job.Run(OneRow, call._take);
        if (status is not null)
        {
            *status = (int)outcome;
        }

        return fault is null ? null : $"element 0: {fault}";
    }

    private void Copy(NativeAir* air)
    {
        for (int i = 0; i < NativeAir.ArrayCount; i++)
        {
            _values[i] = NativeAir.Arrays(air)[i].Or(0, 0);
        }
    }

    /// <summary>All that a job is set up from, with a bit for each array that is given.</summary>
    private readonly record struct Setting(
        int Given, int GivenArrays, double Micrometres, string? Model, string? Preset, int Threads)
    {
        public static Setting Of(NativeAir* air, int given)
        {
            int givenArrays = 0;
            for (int i = 0; i < NativeAir.ArrayCount; i++)
            {
                givenArrays |= NativeAir.Arrays(air)[i].IsGiven ? 1 << i : 0;
            }

            (string? model, string? preset) =
                (Marshal.PtrToStringUTF8(air->Model), Marshal.PtrToStringUTF8(air->Preset));
            return new(given, givenArrays, air->Wavelength.Or(0, 0), model, preset, air->Threads);
        }
    }
}
