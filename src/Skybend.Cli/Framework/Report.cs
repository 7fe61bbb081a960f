namespace Skybend.Cli;

/// <summary>A number or a text in a <see cref="Report"/>. NaN and null are empty cells.</summary>
internal readonly record struct Cell(double Number, string? Text, bool IsText)
{
    public static implicit operator Cell(double number) => new(number, null, false);

    public static implicit operator Cell(double? number) => new(number ?? double.NaN, null, false);

    public static implicit operator Cell(string? text) => new(double.NaN, text, true);

    public static implicit operator Cell(DateTime? time) =>
        new(double.NaN, time is DateTime known ? UtcTime.Format(known) : null, true);
}

/// <summary>The rows of a command that makes them one by one. The swept conditions lead each.</summary>
internal sealed class Report
{
    public const string Ok = "ok";

    private readonly Call _call;
    private readonly int _status;

    /// <summary>The places in a case of the sweeps whose columns the command does not have anyway.</summary>
    private readonly int[] _swept;
    private readonly Cell[] _leading;

    public Report(Call call, string[] own)
    {
        (_call, Own, _status) = (call, own, Array.IndexOf(own, "status"));
        _swept = [.. Enumerable.Range(0, call.Case.Length).Where(i => !own.Contains(call.Case[i].Sweep.Column))];
        _leading = new Cell[_swept.Length];
        Columns = [.. _swept.Select(i => call.Case[i].Sweep.Column), .. own];
    }

    /// <summary>The command's columns.</summary>
    public string[] Own { get; }

    /// <summary>Those of the output.</summary>
    public string[] Columns { get; }

    /// <summary>A row that is empty but for its status. Its columns of text must be named.</summary>
    public void AddFailure(string status, params string[] texts) => Add(
        [.. Own.Select(name => name == "status" ? status : texts.Contains(name) ? (string?)null : (Cell)double.NaN)]);

    public void Add(params ReadOnlySpan<Cell> cells)
    {
        Require.SameLength(Own.Length, cells.Length, "a row");
        for (int i = 0; i < _swept.Length; i++)
        {
            _leading[i] = _call.Case[_swept[i]].Cell;
        }

        _call.Output.AddRow(Columns, _leading, cells, _status >= 0 ? cells[_status].Text : null);
    }
}
