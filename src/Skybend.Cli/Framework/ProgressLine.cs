using System.Diagnostics;

namespace Skybend.Cli;

/// <summary>One line on a screen that shows how far a long job has come, and disappears with it.</summary>
internal sealed class ProgressLine(Terminal terminal) : IDisposable
{
    public const string Erase = "\r\u001b[K";

    private const int Width = 24;
    private const long MillisecondsBetween = 200;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _rows;
    private long _next = MillisecondsBetween;

    /// <summary>Counts more rows, and shows all that are done and, unless it is NaN, the fraction.</summary>
    public void Add(long rows, double fraction)
    {
        _rows += rows;
        terminal.Progress?.Invoke(_rows, fraction);
        if (terminal.ErrorIsScreen && _clock.ElapsedMilliseconds >= _next)
        {
            _next = _clock.ElapsedMilliseconds + MillisecondsBetween;
            int filled = (int)(Math.Clamp(fraction, 0, 1) * Width);
            string bar = double.IsNaN(fraction)
                ? ""
                : Invariant($"[{new string('#', filled),-Width}] {100 * fraction,3:F0} %  ");
            terminal.Error().Write(Invariant($"{Erase}{bar}{_rows:N0} rows"));
        }
    }

    public void Dispose()
    {
        if (_next > MillisecondsBetween)
        {
            terminal.Error().Write(Erase);
        }
    }
}
