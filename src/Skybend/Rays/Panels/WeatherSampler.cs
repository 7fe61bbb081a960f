using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>A sampler of air whose temperature, pressure and vapour are known at every height.</summary>
internal abstract class WeatherSampler(VectorWidth width) : AirSampler(width)
{
    private double[] Kelvin { get; set; } = [];

    private double[] Pressure { get; set; } = [];

    private double[] Vapour { get; set; } = [];

    public sealed override void Sample(PanelNodes nodes, bool withGroup)
    {
        if (Kelvin.Length < nodes.Count)
        {
            (Kelvin, Pressure, Vapour) =
                (new double[2 * nodes.Count], new double[2 * nodes.Count], new double[2 * nodes.Count]);
        }

        SampleAir(nodes);
        var work = new Refractivities(this, nodes, withGroup);
        Lanes.Run(ref work, Width);
    }

    /// <summary>Fills in <see cref="Kelvin"/>, <see cref="Pressure"/> and <see cref="Vapour"/>.</summary>
    protected abstract void SampleAir(PanelNodes nodes);

    /// <summary>The top layer, if the lines' dispersion merely follows the pressure in it.</summary>
    protected virtual int? ThinningLayer => null;

    /// <summary>The first node of the <see cref="ThinningLayer"/>, if the nodes reach it.</summary>
    private int? ThinningFrom(PanelNodes nodes) =>
        ThinningLayer is int layer && nodes.Layers.AsSpan(0, nodes.Panels).IndexOf(layer) is int panel and >= 0
            ? panel * PanelNodes.PerPanel
            : null;

    /// <summary>Air that can be read at many heights within one of its layers.</summary>
    protected interface ILayeredAir
    {
        (T Kelvin, T Pressure, T Vapour) At<T>(int layer, T height)
            where T : struct, ILanes<T>;
    }

    /// <summary>The work of <see cref="SampleAir"/>.</summary>
    protected readonly struct Sampling<TAir>(WeatherSampler sampler, PanelNodes nodes, TAir air) : ILaneWork
        where TAir : struct, ILayeredAir
    {
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            for (int i = 0; i < nodes.Count; i += T.Count)
            {
                T height = T.Load(nodes.Rises, i) + nodes.Start;
                (T kelvin, T pressure, T vapour) = air.At(nodes.Layers[i / PanelNodes.PerPanel], height);
                T.Store(kelvin, sampler.Kelvin, i);
                T.Store(pressure, sampler.Pressure, i);
                T.Store(vapour, sampler.Vapour, i);
            }
        }
    }

    private readonly struct Refractivities(WeatherSampler air, PanelNodes nodes, bool withGroup) : ILaneWork
    {
        public void Run<T>()
            where T : struct, ILanes<T>
        {
            Span<double> phase = nodes.Refractivities.AsSpan(0, nodes.Count);
            Span<double> group = nodes.GroupRefractivities.AsSpan(0, withGroup ? nodes.Count : 0);
            if (air.Law.Formula is LineFormula lines)
            {
                SetDispersion<T>(lines.Form, phase, group);
            }
            else if (air.Law.HasLines)
            {
                SetInfrared<T>(air.Law, phase);
                SetInfrared<T>(air.Law with { IsGroup = true }, group);
            }
            else
            {
                phase.Clear();
                group.Clear();
            }

            AddSmooth<T>(air.Law, phase);
            if (withGroup)
            {
                AddSmooth<T>(air.Law with { IsGroup = true }, group);
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private void AddSmooth<T>(IndexLaw law, Span<double> sums)
            where T : struct, ILanes<T>
        {
            RefractivityCoefficients k = law.ScaledTo(air.Observer.GetValueOrDefault());
            for (int i = 0; i < sums.Length; i += T.Count)
            {
                T smooth = k.At(T.Load(air.Kelvin, i), T.Load(air.Pressure, i), T.Load(air.Vapour, i));
                T.Store(T.Load(sums, i) + smooth, sums, i);
            }
        }

        private void SetDispersion<T>(LineModelForm form, Span<double> phase, Span<double> group)
            where T : struct, ILanes<T>
        {
            double gigahertz = Wavelength.FromMicrometres(air.Law.Micrometres).Gigahertz;
            int? anchor = air.ThinningFrom(nodes);
            int count = anchor + PanelNodes.PerPanel ?? phase.Length;
            DispersionWindow.For(form, gigahertz).Evaluate<T>(
                gigahertz, air.Kelvin.AsSpan(0, count), air.Pressure.AsSpan(0, count), air.Vapour.AsSpan(0, count),
                phase[..count], group.IsEmpty ? group : group[..count]);
            if (anchor is int first)
            {
                Thin<T>(phase[first..], air.Pressure.AsSpan(first));
                Thin<T>(group.IsEmpty ? group : group[first..], air.Pressure.AsSpan(first));
            }
        }

        private void SetInfrared<T>(IndexLaw law, Span<double> sums)
            where T : struct, ILanes<T>
        {
            int? anchor = sums.IsEmpty ? null : air.ThinningFrom(nodes);
            for (int i = 0; i < (anchor + 1 ?? sums.Length); i++)
            {
                sums[i] = law.LineDispersion(new(air.Kelvin[i], air.Pressure[i], air.Vapour[i], air.Observer?.Co2Ppm));
            }

            if (anchor is int first)
            {
                Thin<T>(sums[first..], air.Pressure.AsSpan(first));
            }
        }

        private static void Thin<T>(Span<double> values, ReadOnlySpan<double> pressure)
            where T : struct, ILanes<T>
        {
            double perPressure = values.IsEmpty ? 0 : values[0] / pressure[0];
            for (int i = 0; i < values.Length; i += T.Count)
            {
                T.Store(perPressure * T.Load(pressure, i), values, i);
            }
        }
    }
}
