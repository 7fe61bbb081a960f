using System.Collections.Concurrent;

namespace Skybend;

/// <summary>
/// The light of each row, a wavelength or stars in a passband, and the tracing of rows in it. Thread-safe.
/// </summary>
internal sealed class RowLight
{
    private readonly AirModel _model;
    private readonly ReadingSource? _micrometres;
    private readonly BandNodes? _nodes;
    private readonly ChromaticOptions _options;

    /// <summary>A band that takes in infrared lines has no table.</summary>
    private readonly Dictionary<Reading, (RowStars Stars, BandLight Light, BandBatch? Table)> _stars = [];

    /// <param name="resolver">The job.</param>
    /// <param name="options">How to treat a passband, and the method.</param>
    /// <param name="withGroup">Whether a group delay will be asked for.</param>
    /// <param name="stars">The readings of the stars that each row has.</param>
    public RowLight(Resolver resolver, ChromaticOptions options, bool withGroup, params Reading[] stars)
    {
        (_model, _options) = (resolver.Model, options);
        if (resolver.Readings.Filter is not Passband filter)
        {
            _micrometres = WavelengthsOf(resolver, stars);
            return;
        }

        if (resolver.Table?.WavelengthColumn() is string column)
        {
            resolver.Notices.Note(
                NoticeCode.NoEffect, resolver.Table.About($"{Inputs.Filter} is used, not the column {column}"));
        }

        if (resolver.Table?.BandColumn() is string bands)
        {
            string remark =
                $"the column {bands} is not read, and every row is corrected in the band of {Inputs.Filter}";
            resolver.Notices.Warn(
                NoticeCode.NoEffect, resolver.Table.About($"{remark}; split a table of several bands"));
        }

        _nodes = (options with { Model = _model }).Nodes(filter, resolver.Preset);
        if (withGroup && _nodes.Lines is not null)
        {
            throw new SkybendException(
                $"the passband {filter} takes in infrared lines, whose cores are too narrow aloft for a mean group "
                + "delay; ask for the phase delay, give single wavelengths, or leave out the line lists");
        }

        bool hasLines = _nodes.Lines is not null || _nodes.Laws is [{ Formula: InfraredLineFormula }];
        foreach (Reading star in stars)
        {
            var source = new RowStars(resolver, star, options.Approach);
            BandLight light = options.Light(_nodes, source.Typical);
            _ = light.Weights(light.Star.Key);
            _stars[star] = (source, light, hasLines ? null : new(light, options.Extinction, withGroup));
        }
    }

    public bool HasBand => _nodes is not null;

    /// <summary>The centre of the passband; null without one.</summary>
    public double? BandMicrometres => _nodes?.Band.Centre.Micrometres;

    public RefractionMethod Method => _options.Method;

    /// <summary>The light of a typical star; null without a passband.</summary>
    public BandLight? LightOf(Reading star) => HasBand ? _stars[star].Light : null;

    /// <summary>Each row's star, once <see cref="Fill"/> has run; none without a passband.</summary>
    public StarRows StarsOf(ObservedRows rows, Reading star) => HasBand ? _stars[star].Stars.Of(rows) : default;

    /// <summary>Tracers for this light in some kind of air, by the job's method or another.</summary>
    public Tracers In(AirShape shape, RefractionMethod? method = null) => new(this, new(shape, _model)
    {
        SharedMicrometres = _micrometres?.Shared,
        BandMicrometres = BandMicrometres ?? 1,
        Method = method ?? Method,
    });

    public void Fill(ObservedRows rows)
    {
        _micrometres?.Fill(rows, rows.Rays.Micrometres);
        foreach ((RowStars stars, _, _) in _stars.Values)
        {
            stars.Fill(rows);
        }
    }

    private static ReadingSource WavelengthsOf(Resolver resolver, Reading[] stars)
    {
        if (resolver.Table?.ColourColumns(stars).ToArray() is [_, ..] idle)
        {
            // Whoever gives a wavelength has chosen the light; without one, the colours were probably meant to count.
            resolver.Notices.Add(new(
                NoticeCode.NoEffect,
                IsWarning: resolver.Sources.Known(Reading.Wavelength) is null,
                $"colours play no part without --filter, so {string.Join(" and ", idle)} had no effect; "
                + "give --filter, once for each band"));
        }

        ReadingSource source = resolver.Sources.Required(Reading.Wavelength);
        if (source.Constant is not null)
        {
            _ = resolver.Model.LawAt(resolver.Wavelength);
        }

        return source;
    }

    /// <summary>Traces rows in one kind of air. It lends each thread a batch.</summary>
    internal sealed class Tracers(RowLight light, TracePlan plan)
    {
        private readonly ConcurrentStack<RayBatch> _idle = new();
        private readonly Lazy<LineBandBatch> _amongLines =
            new(() => new(light._nodes!, plan.Shape, light._options with { Method = plan.Method }));

        /// <summary>
        /// Traces the rows' own rays, or a changed copy of them, in the light of each row's only star.
        /// </summary>
        public void Trace(ObservedRows rows, RayRows rays, Given given, DelayKind? delay) =>
            Trace(rays, given, delay, Reading.Star, light.StarsOf(rows, Reading.Star));

        /// <summary>
        /// As <see cref="RayBatch.ForEach"/>. Rows without a band's mean index take one of its colours.
        /// </summary>
        public void ForEach(RayRows rows, Action<RowTracer, int> work)
        {
            if (light._nodes is { Laws: IndexLaw[] colours })
            {
                rows.Micrometres.AsSpan(0, rows.Count).Fill(colours[colours.Length / 2].Micrometres);
            }

            RayBatch batch = _idle.TryPop(out RayBatch? idle) ? idle : new(plan);
            batch.ForEach(rows, work);
            _idle.Push(batch);
        }

        /// <summary>As <see cref="RayBatch.Trace"/>, for one of each row's stars.</summary>
        public void Trace(RayRows rows, Given given, DelayKind? delay, Reading star, StarRows stars)
        {
            RayBatch batch = _idle.TryPop(out RayBatch? idle) ? idle : new(plan);
            if (!light.HasBand)
            {
                batch.Trace(rows, given, delay);
            }
            else if (light._stars[star].Table is BandBatch table)
            {
                table.Trace(batch, rows, stars, given, delay);
            }
            else
            {
                _amongLines.Value.Trace(rows, light._stars[star].Light, stars, given, delay);
            }

            _idle.Push(batch);
        }
    }
}
