namespace Skybend.Cli;

/// <summary>A cell beside the name of its column, for reports whose columns depend on the options.</summary>
internal readonly record struct NamedCell(string Name, Cell Value)
{
    public static void Report(Call call, params NamedCell[] row) =>
        call.Output.Report(row.Select(cell => cell.Name)).Add([.. row.Select(cell => cell.Value)]);
}
