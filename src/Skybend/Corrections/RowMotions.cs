using System.Runtime.CompilerServices;

namespace Skybend;

/// <summary>The motions of a block's stars. An empty cell means none of that motion.</summary>
internal sealed class RowMotions(ObservedRows rows)
{
    private readonly double[] _east = rows["PmRa"], _north = rows["PmDec"], _parallax = rows["Parallax"];
    private readonly double[] _velocity = rows["RadialVelocity"], _years = rows["YearsSinceEpoch"];

    /// <summary>Fills in what <see cref="At"/> reads. The rows' times must be there.</summary>
    public static void Read(MotionSource source, FrameSource? frames, ObservedRows rows) =>
        new RowMotions(rows).Read(source, frames);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneMotion<T> At<T>(int row)
        where T : struct, ILanes<T> => new(
            T.Load(_east, row) * StarMotion.Milliarcsecond, T.Load(_north, row) * StarMotion.Milliarcsecond,
            T.Load(_parallax, row), T.Load(_velocity, row), T.Load(_years, row));

    private void Read(MotionSource source, FrameSource? frames)
    {
        Fill(source.East, _east, StarMotion.MostProperMotion, "proper motion", "mas/yr");
        Fill(source.North, _north, StarMotion.MostProperMotion, "proper motion", "mas/yr");
        Fill(source.Parallax, _parallax, StarMotion.MostParallax, "parallax", "mas", StarMotion.Milliarcsecond);
        Fill(source.RadialVelocity, _velocity, StarMotion.MostRadialVelocity, "radial velocity", "km/s");
        source.Epoch?.Read(rows, _years);
        double[] times = rows.Times;
        for (int row = 0; row < rows.Count; row++)
        {
            double epoch = _years[row];
            bool moves = source.Epoch is not null && (_east[row] != 0 || _north[row] != 0) && rows.Rays.IsSound(row)
                && (frames is null || IsAlongIcrs(frames, row));
            if (moves && epoch is not (>= StarMotion.FirstEpoch and <= StarMotion.LastEpoch))
            {
                Reject(source.Epoch!, epoch, row);
                moves = false;
            }

            _years[row] = moves ? StarMotion.YearsSince(epoch, times[row]) : 0;
            if (!moves)
            {
                (_east[row], _north[row]) = (0, 0);
            }
        }
    }

    private void Fill(ReadingSource? source, double[] buffer, double most, string what, string unit, double scale = 1)
    {
        Span<double> values = buffer.AsSpan(0, rows.Count);
        if (source is null)
        {
            values.Clear();
            return;
        }

        source.Read(rows, values);
        for (int row = -1; (row = Spans.NextNaN(values, row + 1)) >= 0;)
        {
            values[row] = 0;
            if (source.Column?.IsMissing(rows.Block, row) == false)
            {
                rows.Rays.Fail(row, source.Fault(rows, row));
            }
        }

        rows.Rays.Require(values, -most * scale, most * scale, what, unit, 1 / scale);
    }

    /// <summary>Beside galactic coordinates, a motion in right ascension can only be the ICRS's.</summary>
    private bool IsAlongIcrs(FrameSource frames, int row)
    {
        if (frames.At(rows.Block, row) is { IsIcrs: true } or { Kind: FrameKind.Galactic })
        {
            return true;
        }

        rows.Warn(
            NoticeCode.NoEffect,
            "the proper motion of a position that is not in the ICRS or J2000 is left out; convert it first");
        return false;
    }

    /// <summary>Reports an epoch that is lacking or wrong.</summary>
    private void Reject(ReadingSource source, double epoch, int row)
    {
        if (!double.IsNaN(epoch))
        {
            rows.Rays.Fail(
                row, Require.Outside(epoch, StarMotion.FirstEpoch, StarMotion.LastEpoch, "the position's epoch", ""));
        }
        else if (source.Column?.IsMissing(rows.Block, row) == false)
        {
            rows.Rays.Fail(row, source.Fault(rows, row));
        }
        else
        {
            rows.Warn(
                NoticeCode.DefaultUsed,
                $"a proper motion is left out, as its row has no epoch; fill it in, or give {MotionSource.EpochInput}");
        }
    }
}
