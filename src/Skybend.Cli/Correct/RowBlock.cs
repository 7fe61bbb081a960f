namespace Skybend.Cli;

/// <summary>A block of a table on its way through the correction: each row's ray, and the first thing that went wrong with it.</summary>
internal sealed class RowBlock
{
    private readonly Memory<RayRequest> _requests;
    private readonly Memory<double> _longitudes;
    private readonly Memory<double> _times;
    private readonly Memory<double> _pwv;

    public RowBlock(TableBlock block)
    {
        Block = block;
        StatusCells = block.NewTexts();
        (_requests, _longitudes, _times, _pwv) =
            (block.Rent<RayRequest>(), block.Rent<double>(), block.Rent<double>(), block.Rent<double>());
        Requests.Fill(new() { Azimuth = double.NaN });
        Times.Fill(double.NaN);
        Pwv.Fill(double.NaN);
        Span<string?> status = Status;
        for (int row = 0; row < status.Length; row++)
        {
            status[row] = block.Fault(row);
        }
    }

    public TableBlock Block { get; }

    public StringCells StatusCells { get; }

    /// <summary>Null while a row is sound.</summary>
    public Span<string?> Status => StatusCells.Values;

    public Span<RayRequest> Requests => _requests.Span;

    /// <summary>Radians; read only for rows that give a star's position.</summary>
    public Span<double> Longitudes => _longitudes.Span;

    /// <summary>MJD in UTC; NaN where it is not needed or not known.</summary>
    public Span<double> Times => _times.Span;

    /// <summary>The sky of each sound row that gives a star's position.</summary>
    public Memory<LocalSky> Skies { get; set; }

    /// <summary>Why a row has no time.</summary>
    public Func<int, string> TimeFault { get; set; } = _ => "the time is missing";

    /// <summary>Metres; NaN where no water column applies.</summary>
    public Span<double> Pwv => _pwv.Span;

    /// <summary>Marks the sound rows as such, and gives the report of the others, to be run once it is the block's turn.</summary>
    public Action Finish(Call call, TableSource table)
    {
        (int failed, int first) = (0, -1);
        Span<string?> status = Status;
        for (int row = status.Length - 1; row >= 0; row--)
        {
            (failed, first) = status[row] is null ? (failed, first) : (failed + 1, row);
            status[row] ??= Report.Ok;
        }

        return () =>
        {
            if (failed > 0)
            {
                call.Output.RowsFailed(failed, $"{table.Place(Block, first)}: {Status[first]}");
            }
        };
    }
}
