using System.Buffers;
using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Skybend.Formats;

/// <summary>The moment, in UTC, by which so many lines of a pipe had arrived.</summary>
internal readonly record struct Arrival(long Lines, DateTime Time);

/// <summary>
/// A pipe of rows. A thread of its own reads ahead, so that a reader can tell when each line came, and whether it would
/// have to wait for more.
/// </summary>
internal sealed class PipeInput : ForwardStream
{
    private const int ChunkBytes = 1 << 16, MostQueuedBytes = 1 << 20;

    /// <summary>A pipe is slow if it falls silent for so long.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(50);

    /// <summary>It is slow too if it takes longer than this to deliver a sample.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(250);

    /// <summary>A writer that stops for so long within a row is not going to finish it.</summary>
    private static readonly TimeSpan Silence = TimeSpan.FromSeconds(1);

    private readonly Stream _pipe;
    private readonly bool _ownsPipe;
    private readonly object _gate = new();
    private readonly Queue<(byte[] Bytes, int Length, Arrival Arrival)> _chunks = [];
    private readonly List<Arrival> _arrivals = [];
    private int _queuedBytes, _takenOfFirst;
    private long _lines;
    private bool _hasEnded, _isClosed, _isSlow;
    private ExceptionDispatchInfo? _failure;

    public PipeInput(Stream pipe, bool ownsPipe)
    {
        (_pipe, _ownsPipe) = (pipe, ownsPipe);
        new Thread(Pump) { IsBackground = true }.Start();
    }

    /// <summary>Whether readers take what has arrived, and do not wait for a full block.</summary>
    public bool IsPrompt { get; private set; }

    /// <summary>Whether a read would return at once.</summary>
    public bool IsReady
    {
        get
        {
            lock (_gate)
            {
                return _queuedBytes > 0 || _hasEnded;
            }
        }
    }

    public override bool CanRead => true;

    /// <summary>
    /// Makes the pipe prompt. It first waits for as large a sample as a file would give, unless the pipe is slow and
    /// what has come passes a test. Call it before any read.
    /// </summary>
    public void AwaitSample(int sampleBytes, Func<ReadOnlySpan<byte>, bool> isEnough)
    {
        IsPrompt = true;
        lock (_gate)
        {
            AwaitMore(0, Timeout.InfiniteTimeSpan);
            long start = Stopwatch.GetTimestamp();
            while (!_hasEnded && _queuedBytes < sampleBytes)
            {
                if (AwaitMore(_queuedBytes, Pause) && Stopwatch.GetElapsedTime(start) < Patience)
                {
                    continue;
                }

                if (!_hasEnded && isEnough([.. _chunks.SelectMany(chunk => chunk.Bytes.Take(chunk.Length))]))
                {
                    _isSlow = true;
                    return;
                }

                AwaitMore(_queuedBytes, Timeout.InfiniteTimeSpan);
            }
        }
    }

    /// <summary>Whether the writer may be waiting for the answers up to this line, as nothing follows it.</summary>
    public bool PausesAfter(long line)
    {
        lock (_gate)
        {
            long start = Stopwatch.GetTimestamp();
            while (IsPrompt && !_isSlow && !_hasEnded && _lines <= line)
            {
                _isSlow = Stopwatch.GetElapsedTime(start) > Pause || !Monitor.Wait(_gate, Pause);
            }

            return _isSlow;
        }
    }

    /// <summary>Waits for more to read, and tells whether none came.</summary>
    public bool StaysSilent()
    {
        lock (_gate)
        {
            return !AwaitMore(0, Silence);
        }
    }

    /// <summary>The arrivals of what has been read, from a line on. Earlier ones are forgotten.</summary>
    public Arrival[] ArrivalsFrom(long line)
    {
        int first = _arrivals.FindIndex(arrival => arrival.Lines >= line);
        _arrivals.RemoveRange(0, first >= 0 ? first : Math.Max(0, _arrivals.Count - 1));
        return [.. _arrivals];
    }

    /// <summary>Waits for one byte, and takes as many as there are.</summary>
    public override int Read(Span<byte> buffer)
    {
        lock (_gate)
        {
            AwaitMore(0, Timeout.InfiniteTimeSpan);
            int count = 0;
            while (count < buffer.Length && _chunks.Count > 0)
            {
                count += TakeFromFirst(buffer[count..]);
            }

            if (count == 0)
            {
                _failure?.Throw();
            }

            _queuedBytes -= count;
            Monitor.PulseAll(_gate);
            return count;
        }
    }

    protected override void Dispose(bool disposing)
    {
        lock (_gate)
        {
            _isClosed = true;
            Monitor.PulseAll(_gate);
        }

        if (disposing && _ownsPipe)
        {
            _pipe.Dispose();
        }

        base.Dispose(disposing);
    }

    private int TakeFromFirst(Span<byte> buffer)
    {
        (byte[] bytes, int length, Arrival arrival) = _chunks.Peek();
        if (_takenOfFirst == 0)
        {
            _arrivals.Add(arrival);
        }

        int count = Math.Min(buffer.Length, length - _takenOfFirst);
        bytes.AsSpan(_takenOfFirst, count).CopyTo(buffer);
        _takenOfFirst += count;
        if (_takenOfFirst == length)
        {
            ArrayPool<byte>.Shared.Return(_chunks.Dequeue().Bytes);
            _takenOfFirst = 0;
        }

        return count;
    }

    /// <summary>Waits, under the lock, for the end or for more than so many bytes. False if time runs out.</summary>
    private bool AwaitMore(int bytes, TimeSpan timeout)
    {
        bool isInTime = true;
        while (isInTime && _queuedBytes <= bytes && !_hasEnded)
        {
            isInTime = Monitor.Wait(_gate, timeout);
        }

        return isInTime;
    }

    private void Pump()
    {
        byte[] buffer = new byte[ChunkBytes];
        try
        {
            for (int count; AwaitRoom() && (count = _pipe.Read(buffer)) > 0;)
            {
                Enqueue(buffer.AsSpan(0, count), Clock.Now());
            }
        }
        catch (Exception fault) when (fault is IOException or ObjectDisposedException or UnauthorizedAccessException)
        {
            _failure = ExceptionDispatchInfo.Capture(fault);
        }

        lock (_gate)
        {
            _hasEnded = true;
            Monitor.PulseAll(_gate);
        }
    }

    private bool AwaitRoom()
    {
        lock (_gate)
        {
            while (_queuedBytes >= MostQueuedBytes && !_isClosed)
            {
                Monitor.Wait(_gate);
            }

            return !_isClosed;
        }
    }

    private void Enqueue(ReadOnlySpan<byte> chunk, DateTime time)
    {
        byte[] copy = ArrayPool<byte>.Shared.Rent(chunk.Length);
        chunk.CopyTo(copy);
        int lines = chunk.Count((byte)'\n');
        lock (_gate)
        {
            _lines += lines;
            _queuedBytes += chunk.Length;
            _chunks.Enqueue((copy, chunk.Length, new(_lines, time)));
            Monitor.PulseAll(_gate);
        }
    }
}
