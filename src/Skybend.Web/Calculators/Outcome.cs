using System.Text;

namespace Skybend.Web;

/// <summary>What one call of the tool gave.</summary>
/// <param name="CommandLine">The call, as it would be typed.</param>
/// <param name="Rows">Null if it was refused.</param>
/// <param name="Remarks">What it said.</param>
internal sealed record Outcome(string CommandLine, HeldTable? Rows, Remark[] Remarks)
{
    public Remark? Error => Array.Find(Remarks, remark => remark.IsError);

    /// <param name="command">The command.</param>
    /// <param name="entries">Its options.</param>
    /// <param name="table">The text of a table for it to read, if any.</param>
    public static Outcome Of(ToolCommand command, Entries entries, string? table = null)
    {
        using var input = new MemoryStream(Encoding.UTF8.GetBytes(table ?? ""));
        var rows = new HeldTable();
        using var said = new StringWriter();
        var terminal = new Terminal(() => input, () => Stream.Null, () => said) { Rows = rows };
        int status = Tool.Run(command, entries.ToOptions(), table is null ? [] : ["-"], terminal);
        return new(entries.CommandLine(command), status == Tool.Refused ? null : rows, Remark.AllIn(said.ToString()));
    }

    /// <summary>A number of the only row; null if there is none.</summary>
    public double? this[string column] =>
        Rows is { Count: 1 } && Rows[0, column].Number is double number && double.IsFinite(number) ? number : null;
}
